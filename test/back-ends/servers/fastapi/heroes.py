from datetime import datetime
from enum import Enum

from fastapi import Depends, FastAPI, HTTPException, Query, Response, UploadFile
from fastapi.security import OAuth2PasswordBearer, OAuth2PasswordRequestForm
from pydantic import BaseModel, Field

app = FastAPI(title="Heroes")
oauth2_scheme = OAuth2PasswordBearer(tokenUrl="token")

teams: dict[int, dict] = {}
heroes: dict[int, dict] = {}


class Token(BaseModel):
    access_token: str
    token_type: str


class Rank(str, Enum):
    rookie = "rookie"
    veteran = "veteran"


class Team(BaseModel):
    id: int
    name: str


class HeroBase(BaseModel):
    name: str = Field(min_length=1)
    age: int | None = Field(default=None, ge=0)
    rank: Rank = Rank.rookie
    active: bool = True
    powers: list[str] = []
    last_seen: datetime | None = None
    team_id: int | None = None


class HeroCreate(HeroBase):
    pass


class HeroUpdate(BaseModel):
    name: str | None = Field(default=None, min_length=1)
    age: int | None = Field(default=None, ge=0)
    rank: Rank | None = None
    active: bool | None = None
    powers: list[str] | None = None
    last_seen: datetime | None = None
    team_id: int | None = None


class HeroPublic(HeroBase):
    id: int
    created_at: datetime
    team: Team | None = None


def current_user(token: str = Depends(oauth2_scheme)):
    if token != "token-of-ada":
        raise HTTPException(401, "Invalid credentials", {"WWW-Authenticate": "Bearer"})
    return "ada"


def find_hero(hero_id: int):
    if hero_id not in heroes:
        raise HTTPException(404, "Hero not found")
    return heroes[hero_id]


def with_team(hero: dict):
    return {**hero, "team": teams.get(hero["team_id"])}


signed_in = [Depends(current_user)]


@app.post("/token", response_model=Token)
def login(form: OAuth2PasswordRequestForm = Depends()):
    if (form.username, form.password) != ("ada", "secret"):
        raise HTTPException(400, "Incorrect username or password")
    return {"access_token": "token-of-ada", "token_type": "bearer"}


@app.get("/heroes/", response_model=list[HeroPublic])
def read_heroes(skip: int = 0, limit: int = Query(default=100, le=100)):
    return [with_team(hero) for hero in list(heroes.values())[skip : skip + limit]]


@app.post("/heroes/", response_model=HeroPublic, status_code=201, dependencies=signed_in)
def create_hero(hero: HeroCreate):
    hero_id = max(heroes, default=0) + 1
    heroes[hero_id] = {**hero.dict(), "id": hero_id, "created_at": datetime.utcnow(), "portrait": None}
    return with_team(heroes[hero_id])


@app.get("/heroes/{hero_id}", response_model=HeroPublic)
def read_hero(hero: dict = Depends(find_hero)):
    return with_team(hero)


@app.put("/heroes/{hero_id}", response_model=HeroPublic, dependencies=signed_in)
def update_hero(update: HeroUpdate, hero: dict = Depends(find_hero)):
    hero.update(update.dict(exclude_unset=True))
    return with_team(hero)


@app.delete("/heroes/{hero_id}", dependencies=signed_in)
def delete_hero(hero: dict = Depends(find_hero)):
    del heroes[hero["id"]]
    return {"ok": True}


@app.post("/heroes/{hero_id}/portrait", dependencies=signed_in)
async def upload_portrait(file: UploadFile, hero: dict = Depends(find_hero)):
    hero["portrait"] = await file.read()
    return {"filename": file.filename}


@app.get("/heroes/{hero_id}/portrait")
def download_portrait(hero: dict = Depends(find_hero)):
    if hero["portrait"] is None:
        raise HTTPException(404, "No portrait")
    return Response(hero["portrait"], media_type="image/png")
