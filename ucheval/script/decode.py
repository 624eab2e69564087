"""Text files as editors save them."""

import codecs


def decode(data: bytes) -> str:
    """Text as Windows editors save it: UTF-8 or UTF-16 by its mark, else Windows-1251."""
    if data.startswith((codecs.BOM_UTF16_LE, codecs.BOM_UTF16_BE)):
        return data.decode("utf-16", errors="replace")
    try:
        return data.decode("utf-8-sig")
    except UnicodeDecodeError:
        return data.decode("cp1251", errors="replace")
