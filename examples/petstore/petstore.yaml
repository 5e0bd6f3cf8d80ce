openapi: 3.1.0
info:
  title: Petstore
  version: 1.0.0
  description: A small shop that finds homes for pets.
servers:
  - url: /api
tags:
  - name: pet
  - name: store
paths:
  /pet:
    get:
      operationId: listPets
      tags: [pet]
      summary: Lists pets, newest first, a page at a time.
      parameters:
        - name: status
          in: query
          schema: { $ref: "#/components/schemas/PetStatus" }
        - name: limit
          in: query
          description: The most pets on a page.
          schema: { type: integer, minimum: 1, maximum: 50, default: 10 }
        - name: cursor
          in: query
          description: The `nextCursor` of the page before.
          schema: { type: string }
      responses:
        "200":
          description: One page.
          content:
            application/json:
              schema: { $ref: "#/components/schemas/PetPage" }
    post:
      operationId: addPet
      tags: [pet]
      summary: Adds a pet.
      security:
        - bearerAuth: []
      requestBody:
        required: true
        content:
          application/json:
            schema: { $ref: "#/components/schemas/NewPet" }
      responses:
        "201": { $ref: "#/components/responses/Pet" }
        "422": { $ref: "#/components/responses/Invalid" }
  /pet/findByStatus:
    get:
      operationId: findPetsByStatus
      tags: [pet]
      summary: Finds the pets that have one of the given statuses.
      parameters:
        - name: status
          in: query
          required: true
          schema:
            type: array
            items: { $ref: "#/components/schemas/PetStatus" }
      responses:
        "200":
          description: The pets.
          content:
            application/json:
              schema:
                type: array
                items: { $ref: "#/components/schemas/Pet" }
  /pet/{petId}:
    parameters:
      - name: petId
        in: path
        required: true
        schema: { type: integer }
    get:
      operationId: getPetById
      tags: [pet]
      summary: Gets one pet.
      responses:
        "200": { $ref: "#/components/responses/Pet" }
        "404": { $ref: "#/components/responses/NotFound" }
    patch:
      operationId: updatePet
      tags: [pet]
      summary: Changes some fields of a pet.
      security:
        - bearerAuth: []
      requestBody:
        required: true
        content:
          application/merge-patch+json:
            schema: { $ref: "#/components/schemas/PetPatch" }
      responses:
        "200": { $ref: "#/components/responses/Pet" }
        "404": { $ref: "#/components/responses/NotFound" }
        "422": { $ref: "#/components/responses/Invalid" }
    delete:
      operationId: deletePet
      tags: [pet]
      summary: Removes a pet.
      security:
        - bearerAuth: []
      responses:
        "204": { description: The pet is gone. }
        "404": { $ref: "#/components/responses/NotFound" }
  /store/inventory:
    get:
      operationId: getInventory
      tags: [store]
      summary: Counts the pets by status.
      responses:
        "200":
          description: The counts.
          content:
            application/json:
              schema: { $ref: "#/components/schemas/Inventory" }
components:
  securitySchemes:
    bearerAuth: { type: http, scheme: bearer }
  responses:
    Pet:
      description: The pet.
      content:
        application/json:
          schema: { $ref: "#/components/schemas/Pet" }
    NotFound:
      description: There is no such pet.
      content:
        application/json:
          schema: { $ref: "#/components/schemas/NotFound" }
    Invalid:
      description: A field has a value that the shop does not accept.
      content:
        application/json:
          schema: { $ref: "#/components/schemas/Invalid" }
  schemas:
    PetStatus:
      type: string
      enum: [available, pending, sold]
    Species:
      type: string
      enum: [dog, cat, rabbit, bird, fish]
    Owner:
      type: object
      description: The shelter or breeder that looks after the pet.
      required: [name, city]
      properties:
        name: { type: string, examples: [Harbour Shelter] }
        city: { type: string, examples: [Bergen] }
    Pet:
      type: object
      required: [id, name, species, status, owner]
      properties:
        id: { type: integer, readOnly: true }
        name: { type: string, minLength: 1, maxLength: 24, examples: [Biscuit] }
        species: { $ref: "#/components/schemas/Species" }
        status: { $ref: "#/components/schemas/PetStatus" }
        owner: { $ref: "#/components/schemas/Owner" }
        description: { type: string, examples: [Sleeps through thunder and wakes for cheese.] }
    NewPet:
      type: object
      required: [name]
      properties:
        name: { type: string, minLength: 1, maxLength: 24, examples: [Biscuit] }
        species: { $ref: "#/components/schemas/Species" }
        status: { $ref: "#/components/schemas/PetStatus", default: available }
    PetPatch:
      type: object
      properties:
        name: { type: string, minLength: 1, maxLength: 24 }
        species: { $ref: "#/components/schemas/Species" }
        status: { $ref: "#/components/schemas/PetStatus" }
        owner:
          type: object
          properties:
            name: { type: string }
            city: { type: string }
        description: { type: [string, "null"] }
    PetPage:
      type: object
      required: [items, nextCursor]
      properties:
        items:
          type: array
          items: { $ref: "#/components/schemas/Pet" }
        nextCursor:
          type: [string, "null"]
          description: Null on the last page.
          examples: [null]
    Inventory:
      type: object
      required: [available, pending, sold]
      properties:
        available: { type: integer, examples: [12] }
        pending: { type: integer, examples: [4] }
        sold: { type: integer, examples: [7] }
    NotFound:
      type: object
      required: [message]
      properties:
        message: { type: string, examples: [There is no pet 7.] }
    Invalid:
      type: object
      required: [field, message]
      properties:
        field: { type: string, examples: [name] }
        message: { type: string, examples: [A pet needs a name.] }
