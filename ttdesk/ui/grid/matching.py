"""Search that forgives letter case, accents and the order of words."""

import unicodedata
from functools import lru_cache


@lru_cache(maxsize=65536)
def folded(text: str) -> str:
    letters = unicodedata.normalize("NFKD", text.casefold())
    return letters if letters.isascii() else "".join(it for it in letters if not unicodedata.combining(it))


def matches(query: str, text: str) -> bool:
    haystack = folded(text)
    return all(word in haystack for word in folded(query).split())
