"""Each variant as an engine: `--engine tests.faults.by_name:NAME`, or `NAME_for_buys` for one side."""

from rule731.errors import nearest
from tests.faults import ADVISORY_FAULTS, FAULTS, FAULTS_OF_SCALE, OTHER_READINGS

VARIANTS = {
    variant.name: variant
    for variant in (
        *OTHER_READINGS,
        *(f for fault in FAULTS + FAULTS_OF_SCALE + ADVISORY_FAULTS for f in fault.forms()),
    )
}


def __getattr__(name):
    if name not in VARIANTS:
        raise AttributeError(f"no fault or reading is called {name}. {nearest(name, VARIANTS)}")
    return VARIANTS[name].build
