"""A parsed `.fet` file, and its values read with the line of any fault."""

import re
from collections.abc import Container, Iterator
from contextlib import suppress
from pathlib import Path
from xml.etree.ElementTree import Element, ParseError, TreeBuilder, XMLParser
from xml.parsers import expat

from ttdesk.formats.text import read_text
from ttdesk.model.errors import InputError
from ttdesk.model.limits import MOST_LESSONS, MOST_NESTING, MOST_VALUES
from ttdesk.model.week import Time

MOST_NUMBER = 1_000_000
_PIECE = 1 << 18
_TRUTHS = {"true": True, "yes": True, "1": True, "false": False, "no": False, "0": False}
_CAUSES = {
    expat.errors.XML_ERROR_NO_ELEMENTS: "the file ends too early; it may have been cut short",
    expat.errors.XML_ERROR_UNCLOSED_TOKEN: "the file ends in the middle of a tag; it may have been cut short",
    expat.errors.XML_ERROR_TAG_MISMATCH: "this closing tag does not match the tag that is open",
    expat.errors.XML_ERROR_INVALID_TOKEN: "there is a character that XML does not allow here, such as a bare & or <",
    expat.errors.XML_ERROR_UNDEFINED_ENTITY: "an XML entity is used that has no meaning",
    expat.errors.XML_ERROR_JUNK_AFTER_DOC_ELEMENT: "something follows the end of the data",
    expat.errors.XML_ERROR_SYNTAX: "this is not XML, so it is not a FET file",
}


class _Found(Exception):
    """Stops a parser early."""


class Source:
    def __init__(self, path: Path) -> None:
        self._text, self.warnings = read_text(path)
        self.name = path.name
        self.known: dict[str, Container[str]] = {}
        """By noun, the names that the file has declared so far."""
        self.days: dict[str, int] = {}
        self.hours: dict[str, int] = {}
        if not self._text or self._text.isspace():
            raise self._error_at(1, "the file is empty")
        if self._text.count("<") > MOST_VALUES:
            raise InputError(f"{self.name} has more than {MOST_VALUES:,} XML tags, which is more than ttdesk reads.")
        if self._text.count("<Activity>") > MOST_LESSONS:
            raise InputError(f"{self.name} has more than the {MOST_LESSONS:,} activities that ttdesk takes.")
        self._refuse_declarations()
        try:
            self.root = self._parse()
        except ParseError as error:
            cause = expat.ErrorString(error.code)
            raise self._error_at(error.position[0], _CAUSES.get(cause, f"the XML is damaged ({cause})")) from None
        if self.root.tag.lower() != "fet":
            raise self.error(self.root, f"this is not a FET file: it begins with <{self.root.tag[:40]}>")

    def _parse(self) -> Element:
        """Piece by piece, so that endless nesting is noticed before it fills the memory."""
        builder = TreeBuilder()
        holder, parser = builder.start("file", {}), XMLParser(target=builder)
        for start in range(0, len(self._text), _PIECE):
            parser.feed(self._text[start : start + _PIECE])
            node, depth = holder, 0
            while len(node) and depth <= MOST_NESTING:
                node, depth = node[-1], depth + 1
            if depth > MOST_NESTING:
                self.root = holder[0]
                raise self.error(node, f"tags are nested more than {MOST_NESTING} deep")
        parser.close()
        return holder[0]

    def _refuse_declarations(self) -> None:
        """Entities can only be declared before the first tag, so after this the fast parser has none to expand."""
        parser = expat.ParserCreate()

        def doctype(name: str, system: str | None, public: str | None, has_subset: int) -> None:
            if system or public or has_subset:
                cause = "it declares XML entities or a DTD, which FET never writes and ttdesk does not expand"
                raise self._error_at(parser.CurrentLineNumber, cause)

        def start(*_: object) -> None:
            raise _Found

        parser.StartDoctypeDeclHandler, parser.StartElementHandler = doctype, start
        with suppress(_Found, expat.ExpatError):
            parser.Parse(self._text, True)

    def _error_at(self, line: int, cause: str) -> InputError:
        return InputError(f"{self.name}, line {line}: {cause}.")

    def error(self, node: Element, cause: str) -> InputError:
        """The fast parser keeps no lines, so the file is read again up to the node."""
        parser, nodes, line = expat.ParserCreate(), self.root.iter(), 1

        def start(*_: object) -> None:
            nonlocal line
            if next(nodes) is node:
                line = parser.CurrentLineNumber
                raise _Found

        parser.StartElementHandler = start
        with suppress(_Found):
            parser.Parse(self._text, True)
        return self._error_at(line, cause)

    def listed(self, section: str, tag: str) -> Iterator[Element]:
        return (node for parent in self.root.findall(section) for node in parent.findall(tag))

    def find(self, node: Element, tag: str) -> Element | None:
        """FET 7 says <Teacher> where FET 6 says <Teacher_Name>, and <Day> for <Preferred_Day>."""
        child = node.find(tag)
        if child is None and "_" in tag:
            child = node.find(tag.removesuffix("_Name").removeprefix("Preferred_"))
        return child

    def child(self, node: Element, tag: str) -> Element:
        if (child := self.find(node, tag)) is None:
            raise self.error(node, f"<{node.tag}> has no <{tag}>")
        return child

    def number(self, node: Element, tag: str, default: int | None = None, least: int = 0) -> int:
        if default is not None and not node.findtext(tag):
            return default
        return self.whole(self.child(node, tag), least)

    def whole(self, node: Element, least: int = 0, most: int = MOST_NUMBER) -> int:
        text = (node.text or "").strip()
        if not (text.isascii() and text.isdigit() and len(text) < 12 and least <= int(text) <= most):
            raise self.error(node, f"<{node.tag}> must be a whole number from {least} to {most:,}, not “{text[:40]}”")
        return int(text)

    def switch(self, node: Element, tag: str, default: bool) -> bool:
        if (text := node.findtext(tag)) is None:
            return default
        if (truth := _TRUTHS.get(text.strip().lower())) is None:
            raise self.error(self.child(node, tag), f"<{tag}> must be true or false, not “{text[:40]}”")
        return truth

    def percentage(self, node: Element) -> float:
        text = node.findtext("Weight_Percentage", "100")
        if text == "100":
            return 100.0
        if not re.fullmatch(r"\s*[0-9]{1,3}(\.[0-9]*)?([eE]-[0-9]{1,3})?\s*", text) or float(text) > 100:
            cause = f"the weight must be a percentage from 0 to 100, not “{text[:40]}”"
            raise self.error(self.child(node, "Weight_Percentage"), cause)
        return float(text)

    def reference(self, node: Element, noun: str) -> str:
        """The name that the node holds, which must be that of a declared thing."""
        name = node.text or ""
        if name not in self.known[noun]:
            if noun == "activity" and (name := name.strip().lstrip("0")) in self.known[noun]:
                return name
            raise self.error(node, f"there is no {noun} “{name[:80]}”")
        return name

    def references(self, node: Element, tag: str, noun: str) -> tuple[str, ...]:
        return tuple({self.reference(child, noun): None for child in node.findall(tag)})

    def day(self, node: Element) -> int:
        return self.days[self.reference(node, "day")]

    def hour(self, node: Element) -> int:
        return self.hours[self.reference(node, "hour")]

    def time(self, node: Element) -> Time:
        if len(node) != 2 or not (node[0].tag.endswith("Day") and node[1].tag.endswith("Hour")):
            raise self.error(node, f"<{node.tag}> must hold a day and then an hour")
        return self.day(node[0]), self.hour(node[1])
