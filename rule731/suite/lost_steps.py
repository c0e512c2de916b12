"""Gherkin takes any line that it does not know for description, so a mistyped keyword loses a step."""

import re
from collections.abc import Iterator, Sequence
from difflib import get_close_matches

from rule731.suite.vocabulary import Vocabulary

_STEP_KEYWORD = re.compile(r"(given|when|then|and|but)\b\W*", re.IGNORECASE)
_HEADINGS = ("scenario", "scenario outline", "scenario template", "background", "examples", "example")
_KEYWORD_CAUSE = "its keyword is mistyped; write Given, When, Then, And or But, then a space"


def lost_steps(
    description: str, after_line: int, source: Sequence[str], vocabulary: Vocabulary, *, holds_steps: bool
) -> Iterator[tuple[int, str]]:
    """The line and the cause of each step or heading in the description that follows a heading's line."""
    line = after_line
    mid_sentence = False
    for text in map(str.strip, description.split("\n")):
        if not text:
            mid_sentence = False
            continue
        # The parser drops comments and leading blank lines, so the text is looked up in the source.
        line = next(n for n in range(line + 1, len(source) + 1) if source[n - 1].strip() == text)
        cause = _cause(text, vocabulary, mid_sentence=mid_sentence, holds_steps=holds_steps)
        if cause:
            yield line, f'"{text[:100]}" is read as description and would not run, because {cause}'
        mid_sentence = not cause and not text.endswith((".", ":", "!", "?"))


def _cause(text: str, vocabulary: Vocabulary, *, mid_sentence: bool, holds_steps: bool) -> str | None:
    """`mid_sentence` says that the line before left a sentence of prose unfinished."""
    ends_as_prose = text.endswith((".", ",", ";"))
    if mid_sentence and ends_as_prose:
        return None
    keyword = _STEP_KEYWORD.match(text)
    if keyword and not holds_steps and _is_step(text[keyword.end() :], vocabulary):
        return "it is outside any Scenario; is the Scenario line above it missing or mistyped?"
    if _is_step(text, vocabulary) and not ends_as_prose:
        return "it does not start with Given, When, Then, And or But"
    after_first_word = text.split(maxsplit=1)[-1]
    glued = re.sub(r"(?i)^(given|when|then|and|but)\W*", "", text)
    if (keyword or not ends_as_prose) and any(_is_step(one, vocabulary) for one in {after_first_word, glued}):
        return _KEYWORD_CAUSE
    if mid_sentence:
        return None
    # No sentence of prose starts with a lower-case "given", whatever follows it.
    if keyword and holds_steps and not keyword[1].istitle() and not ends_as_prose:
        return _KEYWORD_CAUSE
    heading, colon, _ = text.partition(":")
    if colon and _is_heading(heading):
        return "its heading is mistyped or out of place; write it as in Scenario: or Examples:"
    return None


def _is_step(text: str, vocabulary: Vocabulary) -> bool:
    return bool(vocabulary.matching(re.sub(r"<[^<>]*>", "1", text)))


def _is_heading(words: str) -> bool:
    # "Example:" and "Background:" never get here as written, since the parser takes them for headings.
    return len(words) < 20 and bool(get_close_matches(" ".join(words.lower().split()), _HEADINGS, 1, 0.85))
