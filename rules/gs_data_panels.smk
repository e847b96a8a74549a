"""Where the Guvenen-Smith estimation panel is, under any settings of `gs_data`."""

import hashlib
import json

GS_DATA = scaled("gs_data")
GS_PANEL = work("gs/panel.parquet")
GS_FACTS = work("gs/sample.json")
GS_READINGS_ASKED = {}  # settings other than the default, by the key in their files' paths


def gs_panel_files(overrides):
    """The estimation panel and its facts under these overrides of `gs_data`.

    Equal settings share their files. Call it while the rules are read, not only from an input
    function: a cluster job reads the rules afresh, and must find the same settings.
    """
    settings, sections = overridden(GS_DATA, overrides), ("psid", "ce", *gs_panel_settings(GS_DATA))
    if all(settings[name] == GS_DATA[name] for name in sections):
        return {"panel": GS_PANEL, "facts": GS_FACTS}
    gs_selections(settings)
    return gs_panel(gs_key({name: settings[name] for name in sections}))


def gs_key(settings):
    key = hashlib.sha256(json.dumps(settings, sort_keys=True).encode()).hexdigest()[:10]
    GS_READINGS_ASKED[key] = settings
    return key


def gs_reading(key):
    with one_line_errors():
        if key not in GS_READINGS_ASKED:
            raise InputError(f"gs_data: no column's settings lead to the files gs/samples/{key}")
    return GS_READINGS_ASKED[key]


def gs_panel(key):
    folder = work(f"gs/samples/{key}")
    return {"panel": f"{folder}/panel.parquet", "facts": f"{folder}/sample.json"}


def gs_selection(survey, key):
    stem = work(f"gs/samples/{key}/{survey}" if key else f"gs/{survey}")
    return {"sample": f"{stem}.parquet", "summary": f"{stem}_selection.json"}


def gs_selections(settings):
    """The selected samples behind a panel: the default ones, where their settings are the same."""
    psid, ce = (
        gs_selection(name, settings[name] != GS_DATA[name] and gs_key(settings[name]))
        for name in ("psid", "ce")
    )
    return {"psid": psid["sample"], "ce": ce["sample"], "selection": psid["summary"]}


def gs_panel_settings(settings):
    demand = settings["demand"] | {"synthetic": SYNTHETIC}
    return {"demand": demand, "first_stage": settings["first_stage"], "wealth": settings["wealth"]}
