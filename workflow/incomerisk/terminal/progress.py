"""How far a run is and how long it has left, read from the lines that Snakemake prints."""

import re
from collections import Counter, defaultdict
from collections.abc import Mapping
from dataclasses import dataclass, field

USUAL_SECONDS = 3.0  # of a job of which nothing is known


def duration(seconds: float) -> str:
    minutes = round(seconds / 60)
    if seconds < 90:
        return f"{seconds:.0f} s"
    return f"{minutes} min" if minutes < 90 else f"{minutes // 60} h {minutes % 60:02d} min"


@dataclass
class Progress:
    """`expected` has the seconds of one job of each rule in some earlier run."""

    expected: Mapping[str, float]
    planned: Counter[str] = field(default_factory=Counter)
    taken: dict[str, list[float]] = field(default_factory=lambda: defaultdict(list))
    running: dict[str, tuple[str, float]] = field(default_factory=dict)
    failed: list[str] = field(default_factory=list)
    began: float | None = None
    _rule: str = ""
    _in_plan: bool = False

    def read(self, line: str, now: float) -> None:
        line = line.strip()
        if line == "Job stats:" and not self.planned:
            self._in_plan, self.began = True, now
        elif self._in_plan and (count := re.fullmatch(r"(\w+) +(\d+)", line)):
            self._in_plan = count[1] != "total"
            self.planned[count[1]] = int(count[2]) * self._in_plan
        elif rule := re.fullmatch(r"(?:local)?rule (\w+):", line):
            self._rule = rule[1]
        elif error := re.fullmatch(r"Error in rule (\w+):", line):
            self._rule = ""
            self.failed.append(error[1])
        elif job := re.fullmatch(r"jobid: (\d+)", line):
            self.running.pop(job[1], None)
            if self._rule:
                self.running[job[1]] = self._rule, now
        elif done := re.match(r"Finished jobid: (\d+) \(Rule: (\w+)\)", line):
            self.taken[done[2]].append(now - self.running.pop(done[1], ("", now))[1])

    @property
    def done(self) -> int:
        return sum(map(len, self.taken.values()))

    def seconds_left(self, now: float) -> float | None:
        """A rule's jobs take what they have so far, or else their earlier time, in proportion."""
        spent = sum(map(sum, self.taken.values()))
        if self.began is None or self.done < 5 or spent <= 0:
            return None
        before = {rule: self.expected.get(rule, USUAL_SECONDS) for rule in self.planned}
        foreseen = sum(before.get(rule, 0) * len(times) for rule, times in self.taken.items())
        work, pace = 0.0, spent / max(foreseen, 1e-9)
        for rule, count in self.planned.items():
            times = self.taken.get(rule, [])
            each = sum(times) / len(times) if times else before[rule] * pace
            work += each * (count - len(times))
        under_way = sum(now - since for _, since in self.running.values())
        at_once = (spent + under_way) / max(now - self.began, 1e-9)
        return max(work - under_way, work / 4) / at_once

    def line(self, now: float) -> str:
        elapsed = 0 if self.began is None else now - self.began
        text = f"{self.done} of {self.planned.total()} jobs after {duration(elapsed)}"
        if (left := self.seconds_left(now)) and self.done < self.planned.total():
            text += f", about {duration(left)} left"
        rules = dict.fromkeys(rule for rule, _ in self.running.values())
        return text + (f": {', '.join([*rules][:3])}" if rules else "")
