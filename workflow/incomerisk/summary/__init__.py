"""The four studies on one scale. This package alone may import them."""

from incomerisk.study import Study

STUDY = Study(
    title="The four studies on one scale",
    question="Asked the same two questions, do the models agree on how much of income is risk, "
    "and on how much of that risk reaches consumption?",
    exhibits=("answer", "insurance", "risk"),
)
