"""Keeps the password out of everything that is shown or stored."""

import json

MASK = "***"
_FRAGMENT = 6


def hide(password: str | None, text: str) -> str:
    """The text without the password, nor the pieces of it that cutting or escaping may have left."""
    if not password:
        return text
    forms = {password, repr(password)[1:-1], repr(password.encode())[2:-1], json.dumps(password)[1:-1]}
    size = min(_FRAGMENT, len(password))
    fragments = {form[start : start + size] for form in forms for start in range(len(form) - size + 1)}
    kept = []
    hidden_until = -1
    for index, character in enumerate(text):
        if text[index : index + size] in fragments:
            if index > hidden_until:
                kept.append(MASK)
            hidden_until = index + size
        elif index >= hidden_until:
            kept.append(character)
    return "".join(kept)
