"""What a YAML parser's complaint means to the person who typed the file."""

import re

import yaml

_QUOTE_IT = "put the value in straight quotes, or on its own lines after >-"
_INDENT = "this line is not indented like its neighbours; line it up with the other lines of its entry"

# libyaml and PyYAML word the same complaints differently.
_MEANINGS = {
    "mapping values": f'a value holds ": ", or this line is indented too far; line it up, or {_QUOTE_IT}',
    "expected ':'": "a line is not of the form `name: value`, with a space after the colon",
    "escape|hexdecimal|hexadecimal": "a backslash in double quotes is not taken as typed; use single quotes",
    "quoted scalar": "a quote is not closed",
    "flow (sequence|mapping|node)": "a [ or { is not closed, or a comma is missing inside it",
    "block scalar": "nothing may follow > or | on its line; start the text on the next line, indented",
    "any token|alias|anchor|tag|directive": f"a value starts with a mark such as @, %, & or *; {_QUOTE_IT}",
    "sequence entries": "a list starts on the line after its name, with `- ` before each entry",
}


def in_plain_words(error: yaml.YAMLError, written: str) -> str:
    """The likely cause and its cure. `written` is the line at which the parser stopped."""
    if "\t" in written[: len(written) - len(written.lstrip())]:
        return "indent with spaces, not tabs"
    if written.startswith("```"):
        return "remove the Markdown code fence"
    complaint = f"{getattr(error, 'context', '')} {getattr(error, 'problem', error)}"
    for pattern, meaning in _MEANINGS.items():
        if re.search(pattern, complaint):
            return meaning
    if re.search(r""": +(".*"|'.*'|\[.*\]|\{.*\}) *[^\s#]""", written):
        return f"text follows a closing quote or bracket; {_QUOTE_IT}"
    return _INDENT
