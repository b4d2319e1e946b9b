"""The `TRUEBORE_*` settings."""

import ipaddress
import re
from collections.abc import Mapping
from dataclasses import dataclass

Network = ipaddress.IPv4Network | ipaddress.IPv6Network

NAMES = (
    "TRUEBORE_PUBLIC_URL",
    "TRUEBORE_TRUSTED_HOSTS",
    "TRUEBORE_TRUSTED_PROXIES",
    "TRUEBORE_FRAME_ANCESTORS",
    "TRUEBORE_SITE_NAME",
)

HOST = r"(?:[a-z0-9_.-]+|\[[0-9a-f:.]+\])(?::[0-9]{1,5})?"
PREFIX = r"(?:/[A-Za-z0-9_~-][A-Za-z0-9._~-]*)*"


class SettingError(ValueError):
    """A setting cannot be used; the message names it and gives an example."""


@dataclass(frozen=True, slots=True)
class Settings:
    public_origin: str  # scheme and host, or empty
    prefix: str
    trusted_hosts: tuple[str, ...]
    trusted_proxies: tuple[Network, ...]
    frame_ancestors: str
    site_name: str


def _listed(environ: Mapping[str, str], name: str, pattern: str, example: str) -> list[str]:
    items = environ.get(name, "").lower().replace(",", " ").split()
    if bad := [item for item in items if not re.fullmatch(pattern, item)]:
        raise SettingError(f"{name} cannot hold {bad[0]!r}. Give a list such as {example}.")
    return items


def read_settings(environ: Mapping[str, str]) -> Settings:
    url = environ.get("TRUEBORE_PUBLIC_URL", "").strip().rstrip("/")
    public = re.fullmatch(rf"(?:(https?://{HOST})({PREFIX}))?", url, re.IGNORECASE)
    if not public:
        raise SettingError(f"TRUEBORE_PUBLIC_URL cannot be {url!r}. Give one such as https://example.com/tools.")
    hosts = _listed(environ, "TRUEBORE_TRUSTED_HOSTS", HOST, "example.com,.example.org")
    source = rf"\*|'none'|'self'|https?:|(?:https?://)?(?:\*\.)?{HOST}/?"
    frames = _listed(environ, "TRUEBORE_FRAME_ANCESTORS", source, "https://a.example,https://*.b.example")
    try:
        addresses = environ.get("TRUEBORE_TRUSTED_PROXIES", "").replace(",", " ").split()
        proxies = tuple(ipaddress.ip_network(each, strict=False) for each in addresses)
    except ValueError as error:
        raise SettingError(f"TRUEBORE_TRUSTED_PROXIES: {error}. Give a list such as 127.0.0.1,10.0.0.0/8.") from None
    return Settings(
        public_origin=(public[1] or "").lower(),
        prefix=public[2] or "",
        trusted_hosts=tuple(hosts),
        trusted_proxies=proxies,
        frame_ancestors=" ".join(each.rstrip("/") for each in frames),
        site_name=" ".join(environ.get("TRUEBORE_SITE_NAME", "").split()) or "Truebore",
    )
