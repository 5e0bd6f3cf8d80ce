from rest_framework import serializers

from .models import Author, Book, Publisher


class AuthorSerializer(serializers.ModelSerializer):
    class Meta:
        model = Author
        fields = ["id", "name"]


class PublisherSerializer(serializers.ModelSerializer):
    class Meta:
        model = Publisher
        fields = ["id", "name"]


class BookSerializer(serializers.ModelSerializer):
    author = AuthorSerializer(read_only=True)
    author_id = serializers.PrimaryKeyRelatedField(
        source="author", queryset=Author.objects.all(), write_only=True
    )
    publisher = PublisherSerializer(read_only=True, allow_null=True)
    owner = serializers.ReadOnlyField(source="owner.username")

    class Meta:
        model = Book
        fields = "__all__"
