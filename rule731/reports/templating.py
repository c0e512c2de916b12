"""The template engine of the certificate and the badge."""

import jinja2
from markupsafe import Markup

from rule731.safe_text import printable


def render_template(name: str, **values: object) -> bytes:
    """A template's output. Every value is made printable and escaped, unless it is `Markup`."""
    environment = jinja2.Environment(
        loader=jinja2.PackageLoader("rule731.reports"),
        autoescape=True,
        undefined=jinja2.StrictUndefined,
        finalize=lambda value: value if isinstance(value, Markup) else printable(str(value)),
        trim_blocks=True,
        lstrip_blocks=True,
        keep_trailing_newline=True,
    )
    return environment.get_template(name).render(values).encode()
