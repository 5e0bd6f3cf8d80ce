"""For the tests, and not in the spec: GET gives the tables as they are stored, and POST seeds them anew."""
import base64
from datetime import datetime, timezone

from django.contrib.auth.models import User
from django.core.files.base import ContentFile
from django.db import connection, transaction
from django.http import JsonResponse
from django.views.decorators.csrf import csrf_exempt

from .models import Author, Book, Publisher, Tag


@transaction.atomic
def seed():
    for model in (Book, Author, Publisher, Tag, User):
        model.objects.all().delete()
    connection.cursor().execute("DELETE FROM sqlite_sequence")
    ada = User.objects.create_user("ada", password="secret")
    for model in (Author, Publisher, Tag):
        for number in (1, 2, 3):
            model.objects.create(name=f"{model.__name__} {number}")
    for number in range(1, 8):
        book = Book.objects.create(
            title=f"Book {number}",
            summary="A story",
            status="published",
            price="9.50",
            in_stock=False,
            published_at=datetime(2024, 1, 2, 3, 4, 5, 678901, timezone.utc),
            author_id=1,
            publisher_id=1,
            owner=ada,
        )
        book.tags.set([1, 2])
    Book.objects.get(id=1).cover.save("old.png", ContentFile(b"old"))


def stored(row):
    book = Book.objects.get(id=row["id"])
    return {
        **row,
        # Django's JSON would cut off the microseconds.
        "published_at": book.published_at and book.published_at.isoformat(),
        "cover": base64.b64encode(book.cover.read()).decode() if book.cover else None,
        "tags": sorted(tag.id for tag in book.tags.all()),
    }


@csrf_exempt
def view(request):
    if request.method == "POST":
        seed()
    return JsonResponse(
        {"books": [stored(row) for row in Book.objects.values()], "authors": list(Author.objects.values())}
    )
