"""The session file: where the gateway is, and who logs on to it."""

import os
import re
import ssl
from collections.abc import Iterator
from dataclasses import dataclass, field
from ipaddress import ip_address
from pathlib import Path
from typing import Annotated

from msgspec import Meta, Struct

from rule731.engines.fix.profile import (
    DEFAULT_PROFILE,
    Profile,
    SideChannel,
    Value,
    check_side_channel,
    find_profile,
    read_profile,
    require_version,
)
from rule731.engines.fix.tags import ORDER_TAGS, SESSION_TAGS, Fields, Tags, check_tags, filled, is_plain
from rule731.errors import FileError, Problem, nearest
from rule731.protocol import ALL_FEATURES, GATEWAY_FEATURES
from rule731.suite.yaml_file import YamlFile, read_yaml

Text = Value
MPID_TAG = 115


class Tls(Struct, frozen=True, forbid_unknown_fields=True):
    """The certificate is always verified: against `ca_file`, or else the system's authorities."""

    ca_file: Text | None = None
    server_name: Text | None = None
    certificate_file: Text | None = None
    key_file: Text | None = None


class SessionFile(Struct, frozen=True, kw_only=True, forbid_unknown_fields=True):
    """The content of a session file. `docs/fix.md` explains each key."""

    format_version: int
    host: Text
    port: Annotated[int, Meta(ge=1, le=65_535)]
    test_system: bool = False
    sender_comp_id: Text
    target_comp_id: Text
    symbol: Text
    round_lot_symbols: dict[Annotated[int, Meta(gt=0)], Text] = {}
    mpid: Text | None = None
    username: Text | None = None
    password_env: Text | None = None
    tls: bool | Tls = False
    heartbeat_interval: Annotated[int, Meta(ge=1, le=3600)] = 30
    quiet_time: Annotated[float, Meta(ge=0, le=60)] = 0
    sequence_file: Text | None = None
    header: Tags = {}
    order: Tags = {}
    profile: Text | None = None
    offers: dict[str, bool] = {}
    side_channel: SideChannel | None = None
    engine_name: Text | None = None
    engine_version: Text | None = None


@dataclass(frozen=True)
class Settings:
    """A checked session file, with everything that it refers to."""

    path: Path
    file: SessionFile
    profile: Profile
    tls: ssl.SSLContext | None
    password: str | None = field(repr=False)

    @property
    def side_channel(self) -> SideChannel:
        """The session file's, or else the profile's, or else one that offers nothing."""
        return self.file.side_channel or self.profile.side_channel or SideChannel()

    @property
    def header(self) -> Fields:
        """The fields that every message carries."""
        file = self.file
        mpid = {MPID_TAG: file.mpid} if file.mpid else {}
        return {49: file.sender_comp_id, 56: file.target_comp_id} | filled(file.header, {}) | mpid

    @property
    def lacking(self) -> list[str]:
        """The keys that the profile requires and the session file leaves out. A laxer gateway won't mind."""
        given = {
            "mpid": self.header.get(MPID_TAG),
            "username": self.file.username,
            "password_env": self.password,
        }
        return [key for key in self.profile.session.requires if not given[key]]

    @property
    def dialect_is_a_guess(self) -> bool:
        """With no `profile` named, a gateway that turns Pillar's ways down is given plain FIX's."""
        return self.file.profile is None


def read_settings(path: Path) -> Settings:
    """Loads and checks a session file, without touching the network."""
    source = read_yaml(path, str(path))
    require_version(source)
    if "password" in source.content:
        message = "a password does not belong in a file: name an environment variable in `password_env`"
        raise FileError(source.problem("$.password", message))
    _split_host_and_port(source)
    file = source.validated(SessionFile)
    profile = read_profile(find_profile(file.profile, path.parent) if file.profile else DEFAULT_PROFILE)
    if problems := list(_problems(source, file, profile)):
        raise FileError(*problems)
    password = os.environ[file.password_env] if file.password_env else None
    return Settings(path, file, profile, _tls_context(source, path.parent, file.tls), password)


def _split_host_and_port(source: YamlFile) -> None:
    """`host: 127.0.0.1:9731` gives both."""
    content = source.content
    if found := re.fullmatch(r"(?:([^:]+)|\[(.+)\]):([0-9]+)", str(content.get("host"))):
        host, port = found[1] or found[2], found[3]
        if content.setdefault("port", port) != port:
            message = f"two ports are given. Write `host: {host}` and, on a line of its own, `port: {port}`"
            raise FileError(source.problem("$.host", message))
        content["host"] = host


def is_loopback(host: str) -> bool:
    """Judged from the text alone, since what a name resolves to can change."""
    try:
        return ip_address(host).is_loopback
    except ValueError:
        return host.lower() == "localhost"


def _problems(source: YamlFile, file: SessionFile, profile: Profile) -> Iterator[Problem]:
    if not (file.test_system or is_loopback(file.host)):
        message = f"{file.host} is not a loopback address, and the suite sends real orders"
        yield source.problem("$.host", f"{message}. Only if it is a test system, add `test_system: true`")
    if name := file.password_env:
        if not is_plain(os.environ.get(name, "")):
            # What does not look like a variable's name may be the password itself.
            shown = name if re.fullmatch("[A-Z]+(_[A-Z0-9]+)+", name) else "named here"
            message = f"the environment variable {shown} is not set, is empty or holds a control character"
            yield source.problem("$.password_env", message)
        if "$password" not in profile.logon.values():
            yield source.problem("$.password_env", "the profile's `logon` has no tag for $password")
    described = {*profile.features, *(name for name in GATEWAY_FEATURES if getattr(profile, name))}
    for feature, offered in file.offers.items():
        if feature not in ALL_FEATURES:
            yield source.problem("$.offers", f"`{feature}` is no feature. {nearest(feature, ALL_FEATURES)}")
        elif offered and feature not in described:
            yield source.problem("$.offers", f"the profile does not say how to send `{feature}`")
    yield from check_tags(source, "$.header", file.header, SESSION_TAGS)
    in_use = {int(tag) for tags in (profile.buy, profile.sell, *profile.features.values()) for tag in tags}
    yield from check_tags(source, "$.order", file.order, ORDER_TAGS | in_use)
    yield from check_side_channel(source, file.side_channel)


def _tls_context(source: YamlFile, folder: Path, tls: bool | Tls) -> ssl.SSLContext | None:
    if isinstance(tls, bool):
        return ssl.create_default_context() if tls else None
    key = "ca_file"
    try:
        context = ssl.create_default_context(cafile=folder / tls.ca_file if tls.ca_file else None)
        key = "certificate_file"
        if tls.certificate_file:
            key_file = folder / tls.key_file if tls.key_file else None
            # With no password given, OpenSSL would prompt for one.
            context.load_cert_chain(folder / tls.certificate_file, key_file, password="")
        elif tls.key_file:
            raise FileError(source.problem("$.tls.key_file", "`key_file` needs `certificate_file`"))
    except OSError as error:
        raise FileError(source.problem(f"$.tls.{key}", f"cannot load `{key}`: {error.strerror}")) from None
    return context
