"""Follows every link of a built site."""

import html
import re
from urllib.parse import unquote, urlsplit


def broken_links(folder):
    """Each address that leaves the folder, or names a missing file or fragment, with a page that has it."""
    pages = {path.resolve(): path.read_text(encoding="utf-8") for path in folder.rglob("*.html")}
    ids = {path: set(re.findall(r' id="([^"]*)"', text)) for path, text in pages.items()}
    links = {
        (path if link.startswith("#") else path.with_name("index.html"), html.unescape(link))
        for path, text in pages.items()
        for link in re.findall(r' (?:href|src|action)="([^"]*)"', text)
    }
    index = (folder / "static/index.js").read_text(encoding="utf-8")
    links |= {(folder / "index.html", link) for link in re.findall(r'"address": "([^"]*)"', index)}
    assert len(links) > len(pages)
    return [(str(path), link) for path, link in links if link != "data:," and not _leads(path, link, ids)]


def _leads(path, link, ids):
    parts = urlsplit(link)
    target = (path.parent / unquote(parts.path)).resolve() if parts.path else path
    is_local = not (parts.scheme or parts.netloc or parts.path.startswith("/"))
    return is_local and target.is_file() and (not parts.fragment or parts.fragment in ids[target])
