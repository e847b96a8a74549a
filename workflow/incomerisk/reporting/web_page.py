"""The report as one HTML file that needs no script and no other file."""

import base64
from pathlib import Path

import jinja2
from markupsafe import Markup

from incomerisk.exhibits.markup import to_html
from incomerisk.reporting.contents import SUBTITLE, TITLE, Report, study_title


def _embedded(image: Path) -> str:
    return "data:image/png;base64," + base64.b64encode(image.read_bytes()).decode()


def to_web_page(report: Report, template: Path, bare: bool = False) -> str:
    """`report` through the Jinja `template`, with every label escaped. Figures may be `bare`."""
    environment = jinja2.Environment(
        loader=jinja2.FileSystemLoader(template.parent),
        autoescape=True,
        undefined=jinja2.StrictUndefined,
        trim_blocks=True,
        lstrip_blocks=True,
    )
    environment.filters |= {
        "label": lambda text: Markup(to_html(text)),
        "embedded": _embedded,
        "study_title": study_title,
    }
    return environment.get_template(template.name).render(
        report=report, title=TITLE, subtitle=SUBTITLE, bare=bare
    )
