"""STEP text as people save it, made into the plain ASCII that the parser reads faithfully.

The parser drops raw non-ASCII characters, and opens damaged text with parts of it missing. So the
encoding and the grammar are settled here first.
"""

import codecs
import re

from ifc_masonry.errors import InputError
from ifc_masonry.importer import limits
from ifc_masonry.importer.container import not_ifc
from ifc_masonry.importer.loops import refuse_loops_in_text

_OPENING = b"ISO-10303-21"
# UTF-32 first: its little-endian mark begins with that of UTF-16.
_WIDE_ENCODINGS = ("utf-32-le", "utf-32-be", "utf-16-le", "utf-16-be")


def many(pattern: bytes) -> bytes:
    """Any number of the pattern, never given back, so that matching stays linear.

    Before Python 3.11.5, a failed last try loses the place unless another choice follows it.
    """
    return rb"(?:%s|(?!))*+" % pattern


# The character after \S\ may be an apostrophe that ends nothing.
STRING = b"'%s'" % many(rb"[^'\\]++|\\\\|\\S\\[ -~]|\\X0\\|\\X[24]\\|\\P[A-I]\\|\\|''")
COMMENT = rb"/\*%s\*/" % many(rb"[^*]++|\*(?!/)")
_GAP = many(rb"\s++|" + COMMENT)
_STRING_OR_COMMENT = re.compile(rb"(%s|%s)" % (STRING, COMMENT))


def _brackets(depth: int) -> bytes:
    inner = b"|" + _brackets(depth - 1) if depth > 1 else b""
    return rb"\(%s\)" % many(rb"""[-+.,$*#"\w\s]++%s|%s|%s""" % (inner, STRING, COMMENT))


_RECORD = rb"\w++%s%s%s;%s" % (_GAP, _brackets(limits.MAX_BRACKET_DEPTH), _GAP, _GAP)
_START = re.compile(rb"%s%s" % (_GAP, _OPENING), re.IGNORECASE)
# These two are slow to compile, so that waits until they are used.
_HEADER = _GAP.join(
    (b"(?i)", b";", rb"HEADER\s*;", many(_RECORD) + rb"ENDSEC\s*;", rb"DATA\s*;", b"")
)
_INSTANCES = many(rb"#\d{1,10}+%s=%s%s" % (_GAP, _GAP, _RECORD))
_CLOSING = re.compile(rb"END-ISO-10303-21\s*;", re.IGNORECASE)
END = re.compile(rb"ENDSEC\s*;%s%s" % (_GAP, _CLOSING.pattern), re.IGNORECASE)

_ESCAPE = re.compile(
    r"(?P<kept>\\\\|\\S\\[ -~]|\\P[A-I]\\|\\X\\[0-9A-F]{2}"
    r"|\\X2\\(?:(?!D[89A-F])[0-9A-F]{4})+\\X0\\|\\X4\\(?:00(?:0[0-9A-F]|10)[0-9A-F]{4})+\\X0\\)"
    r"|\\X2\\(?P<utf16>(?:[0-9A-Fa-f]{4})*)\\X0\\|\\X\\(?P<byte>[0-9A-Fa-f]{2})|\\"
)
_NOT_ASCII = re.compile(r"[\x80-\uffff]+|[\U00010000-\U0010ffff]+")
# Western words have few accented letters in a row. Whole words of them are in another script.
_OTHER_SCRIPT = re.compile(rb"[\x80-\xff]{4}")
_UNKNOWN_CODE_PAGE = (
    "Some names are in an old encoding that the file does not state. They were read as "
    "Windows-1252, and may be garbled. Save the file as UTF-8."
)
# Sound text is passed over in one stride, since a call for each string would be slow.
_UP_TO_A_SLIP = re.compile(
    rb"(%s)(%s|%s|.|\Z)" % (many(rb"[^'/*]++|'[^'\\\r\n]*+'(?!')"), STRING, COMMENT), re.S
)


def plain_step(content: bytes, name: str) -> tuple[bytes, list[str]]:
    """Whole, well-formed ASCII STEP (the same bytes if they were so), and what was guessed."""
    content = _narrowed(content)
    if not content.strip(b" \t\r\n\0"):
        raise InputError(f"{name} is empty. Export or copy the model again.")
    start = _START.match(content)
    if not start:
        if _OPENING.startswith(content.strip()):
            raise _cut_short(name)
        raise not_ifc(content, name)
    _check_counts(content, name)
    refuse_loops_in_text(content)
    _check_grammar(content, start.end(), name)
    return (content, []) if content.isascii() else _as_ascii(content)


def for_parser(step: bytes) -> str:
    """Plain STEP without the exporters' slips that stop the parser or the kernel.

    `*` for an unset attribute becomes `$`, and comments go. Strings lose their line ends, and get
    their stray backslashes doubled and their surrogate pairs joined.
    """
    text = _UP_TO_A_SLIP.sub(_mended, step)
    end = END.search(text, max(0, text.rfind(b"ENDSEC")))
    return text[: end.end() if end else None].decode("ascii").lstrip()


def _narrowed(content: bytes) -> bytes:
    """The content in an encoding that agrees with ASCII, with no byte order mark."""
    for encoding in _WIDE_ENCODINGS:
        if content.startswith(tuple(first.encode(encoding) for first in "\ufeffI/ \r\n")):
            content = content.decode(encoding, errors="replace").encode()
            break
    while content.startswith(codecs.BOM_UTF8):
        content = content.removeprefix(codecs.BOM_UTF8)
    return content


def _check_counts(content: bytes, name: str) -> None:
    """Counting marks is quick, and errs only upwards, by the few within strings."""
    for mark, limit, things in (
        (b"=", limits.MAX_INSTANCES, "instances"),
        (b"/*", limits.MAX_INSTANCES, "comments"),
        (b",", limits.MAX_VALUES, "values"),
    ):
        if len(content) > limit and content.count(mark) > limit:
            raise InputError(
                f"{name} passes the limit of {limit:,} {things}. "
                "Export one building at a time, without furniture, services and planting."
            )


def _check_grammar(content: bytes, position: int, name: str) -> None:
    for part in (re.compile(_HEADER), re.compile(_INSTANCES), END):
        match = part.match(content, position)
        if not match:
            raise _malformed(content, position, name)
        position = match.end()
    if re.search(rb"(?<!END-)" + _OPENING + rb"\s*;", content[position:]):
        raise InputError(f"{name} holds several models, end to end. Give one at a time.")


def _malformed(content: bytes, position: int, name: str) -> InputError:
    if not _CLOSING.search(content, position):
        return _cut_short(name)
    line_ends = max(content.count(b"\n", 0, position), content.count(b"\r", 0, position))
    # Only the instance's number is quoted: the text may hold people's names.
    instance = re.compile(rb"#\d{1,10}").match(content, position)
    place = f"line {line_ends + 1}" + (f", instance {instance[0].decode()}" if instance else "")
    return InputError(
        f"{name} is damaged at or after {place}: the text is not valid STEP, or its brackets "
        f"pass the nesting limit of {limits.MAX_BRACKET_DEPTH}. Export the model again."
    )


def _cut_short(name: str) -> InputError:
    return InputError(
        f"{name} is cut short: it lacks the closing END-ISO-10303-21. The export, copy or "
        "download was not finished. Do it again."
    )


def _as_ascii(content: bytes) -> tuple[bytes, list[str]]:
    """Each string is decoded by itself, since edited files mix encodings."""
    pieces = _STRING_OR_COMMENT.split(content)
    guesses = []
    for index, piece in enumerate(pieces):
        if piece.isascii():
            continue
        try:
            text = piece.decode("utf-8")
        except UnicodeDecodeError:
            text = piece.decode("cp1252", errors="replace")
            if _OTHER_SCRIPT.search(piece):
                guesses = [_UNKNOWN_CODE_PAGE]
        pieces[index] = _escaped(text).encode("ascii")
    return b"".join(pieces), guesses


def _escaped(text: str) -> str:
    def escape(run: re.Match[str]) -> str:
        if run[0][0] <= "\uffff":
            return f"\\X2\\{run[0].encode('utf-16-be').hex().upper()}\\X0\\"
        return f"\\X4\\{run[0].encode('utf-32-be').hex().upper()}\\X0\\"

    # A stray backslash just before an escape would swallow the one that opens it.
    text = re.sub(r"(?<!\\)(?<!\\X0)\\(?=[^\0-\x7f])", r"\\\\", text)
    return _NOT_ASCII.sub(escape, text)


def _mended(match: re.Match[bytes]) -> bytes:
    sound, slip = match.groups()
    if slip.startswith(b"'"):
        return sound + _mended_string(slip.decode("ascii")).encode("ascii")
    return sound + b"$" if slip == b"*" else sound


def _mended_string(string: str) -> str:
    def mend(match: re.Match[str]) -> str:
        if match["kept"]:
            return match[0]
        if match["utf16"] is not None:
            return _escaped(_quoted(bytes.fromhex(match["utf16"]).decode("utf-16-be", "replace")))
        if match["byte"]:
            return match[0].upper()
        return "\\\\"

    # Writers that wrap lines do so anywhere, even within an escape.
    return _ESCAPE.sub(mend, string.replace("\r", "").replace("\n", ""))


def _quoted(text: str) -> str:
    return text.replace("\\", "\\\\").replace("'", "''")
