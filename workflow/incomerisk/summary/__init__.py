"""The four studies on one scale. This package alone may import them."""

from incomerisk.study import Study

STUDY = Study(title="The four studies on one scale", exhibits=("answer", "insurance", "risk"))
