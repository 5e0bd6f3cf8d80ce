"""Serves the app on a free port, prints its URL, and ends when its input closes."""
import base64
import os
import socket
import sys
import threading
from datetime import datetime

import uvicorn
from fastapi.encoders import jsonable_encoder

from heroes import app, heroes, teams


@app.post("/__state", include_in_schema=False)
def seed():
    teams.update({number: {"id": number, "name": f"Team {number}"} for number in (1, 2, 3)})
    heroes.clear()
    for number in range(1, 8):
        heroes[number] = {
            "id": number,
            "name": f"Hero {number}",
            "age": 30,
            "rank": "veteran",
            "active": False,
            "powers": ["flight", "speed"],
            "last_seen": datetime(2024, 1, 2, 3, 4, 5, 678901),
            "team_id": 1,
            "created_at": datetime(2024, 1, 1),
            "portrait": None,
        }


@app.get("/__state", include_in_schema=False)
def state():
    encoders = {bytes: lambda data: base64.b64encode(data).decode()}
    return jsonable_encoder({"heroes": list(heroes.values())}, custom_encoder=encoders)


listener = socket.create_server(("127.0.0.1", 0))
# An idle connection stays open, so that a slow test never sends on one that is just closing.
server = uvicorn.Server(uvicorn.Config(app, log_level="warning", timeout_keep_alive=3600))
threading.Thread(target=server.run, args=([listener],), daemon=True).start()
print(f"http://127.0.0.1:{listener.getsockname()[1]}", flush=True)
sys.stdin.read()
os._exit(0)
