"""Logs on. A refusal is mended where it says how, and otherwise explained."""

import re

from rule731.engines.fix.memory import Memory
from rule731.engines.fix.sequence_numbers import SequenceNumbers
from rule731.engines.fix.session import REJECT, FixSession, RefusedError
from rule731.engines.fix.settings import Settings
from rule731.engines.fix.tags import Fields, filled
from rule731.errors import EngineError

_BY_STATUS = {
    "5": "The username or password is wrong: check `username`, and the variable that `password_env` names",
    "6": "The account is locked: ask the venue to unlock it",
    "7": "The gateway takes no Logons at this time: try again in its hours",
    "8": "The password has expired: get a new one from the venue",
}
"""By SessionStatus (1409)."""
_BY_TAG = {
    "49": "Check `sender_comp_id`",
    "56": "Check `target_comp_id`",
    "52": "Check this machine's clock",
    "108": "Change `heartbeat_interval`",
    "115": "Check `mpid`",
    "141": "Change `resets_numbers` in the profile",
    "553": "Check `username`",
    "554": "Check `password_env`",
}
_OF_CREDENTIALS = re.compile("password|credential|user|auth", re.IGNORECASE)
_OF_NUMBERS = re.compile("seq", re.IGNORECASE)


def log_on(settings: Settings, memory: Memory, numbers: SequenceNumbers, timeout: float) -> FixSession:
    """A session that is logged on. Each way of mending a refusal is tried once."""
    refusals: list[EngineError] = []
    renumbered = False
    while True:
        fields = _numbering(settings, memory)
        if fields.get(141) == "Y":
            numbers.outgoing = numbers.incoming = 1
        credentials = {"username": settings.file.username, "password": settings.password}
        sent = numbers.outgoing
        memory.tally.require_room_to_log_on()
        session = FixSession(settings, numbers, memory.tally, timeout)
        memory.tally.count_logon()
        try:
            if session.log_on(fields | filled(settings.profile.logon, credentials)):
                return session
            refusals.append(EngineError(f"no answer came within {timeout:g} s{session.trouble()}"))
        except EngineError as error:
            refusals.append(error)
        except BaseException:
            session.close()
            raise
        session.close()
        expected = _said(refusals[-1]).get(789, "")
        if not renumbered and re.fullmatch("[0-9]{1,18}", expected) and _is_of_numbers(refusals[-1], sent):
            renumbered, numbers.outgoing = True, int(expected)
        elif fields.get(141) == "N" and _may_want_a_reset(settings, refusals[-1]):
            memory.wants_reset_at_logon = True
        else:
            memory.wants_reset_at_logon = False
            reasons = "; then ".join(dict.fromkeys(map(str, refusals)))
            raise EngineError(f"the Logon failed: {reasons}. {_remedy(settings, refusals[-1])}")


def _numbering(settings: Settings, memory: Memory) -> Fields:
    if settings.profile.session.resets_numbers:
        return {} if settings.file.sequence_file else {141: "Y"}
    return {141: "Y" if memory.wants_reset_at_logon else "N"}


def _said(refusal: EngineError) -> Fields:
    return refusal.fields if isinstance(refusal, RefusedError) else {}


def _is_of_credentials(refusal: EngineError) -> bool:
    said = _said(refusal)
    return said.get(1409) in _BY_STATUS or bool(_OF_CREDENTIALS.search(said.get(58, "")))


def _is_of_numbers(refusal: EngineError, sent: int) -> bool:
    """Any refusal may carry the number expected (789), so it must also differ from the one sent."""
    said = _said(refusal)
    return (
        int(said[789]) not in (0, sent) and said.get(1409) not in _BY_STATUS and said.get(371) in (None, "34")
    )


def _may_want_a_reset(settings: Settings, refusal: EngineError) -> bool:
    """A wrong password is never tried twice, nor is a gateway that answers as NYSE's does."""
    if not settings.dialect_is_a_guess or settings.file.sequence_file or _is_of_credentials(refusal):
        return False
    if not (said := _said(refusal)):
        return "closed the connection" in str(refusal)
    return 789 not in said and (said[35] != REJECT or said.get(371) in ("34", "141"))


def _remedy(settings: Settings, refusal: EngineError) -> str:
    said, file = _said(refusal), settings.file
    if "what is not FIX" in str(refusal):
        return "Check `port` and `tls`, and that `profile` is for the gateway's version of FIX"
    if file.sequence_file and _OF_NUMBERS.search(str(refusal)):
        return f"Put the numbers that the gateway expects in {file.sequence_file}, or delete it on a new day"
    if settings.lacking:
        keys = " and ".join(f"`{key}`" for key in settings.lacking)
        return (
            f"The session file lacks {keys}, which the profile's gateway requires. For another, set `profile`"
        )
    if remedy := _BY_STATUS.get(said.get(1409, "")) or _BY_TAG.get(said.get(371, "")):
        return remedy
    if _is_of_credentials(refusal):
        return _BY_STATUS["5"]
    if said.get(35) == REJECT:
        return "The profile may not fit this gateway: see `rule731 fix-profile --help`"
    return "Check the two CompIDs, `tls` and `profile`, and that the session is neither in use nor locked out"
