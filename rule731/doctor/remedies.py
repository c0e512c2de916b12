"""What to mend, for errors that any check may meet."""

_BY_SYMPTOM = {
    "cannot run": "Check the program's path. No shell is used, so there is no ~, $VARIABLE or pipe.",
    "no line end": "End each reply with a newline.",
    "no reply to": "Flush standard output after each reply. If the engine is only slow, raise --timeout.",
    "did not finish": "Return once the request is dealt with. If the engine is only slow, raise --timeout.",
    "more than one reply": "Gather all that a request sets off into one reply, and log to standard error.",
    "cannot be read as JSON": "Write each reply as JSON on one line. Send all else to standard error.",
    "decimal string": 'Give each price as a string such as "10.02" (in Python, a Decimal), never as a float.',
    "got `null`": "Return a list of events, an empty one if nothing happened, and leave no field null.",
    "breaks the protocol": "Make the reply fit rule731/schemas/reply.schema.json; see docs/protocol.md.",
    "it speaks protocol": 'Put "protocol": 1 in the reply to `hello`.',
}


def remedy_for(error: str) -> str | None:
    """The usual cure for an engine's error, if it has one."""
    return next((remedy for symptom, remedy in _BY_SYMPTOM.items() if symptom in error), None)
