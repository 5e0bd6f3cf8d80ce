openapi: 3.0.3
info: { title: Photos, version: "1" }
servers:
  - url: http://127.0.0.1/api
paths:
  /photos:
    post:
      operationId: addPhoto
      requestBody:
        required: true
        content:
          multipart/form-data:
            schema:
              type: object
              properties:
                file: { type: string, format: binary }
      responses:
        "201": { description: The photo is saved. }
