"""When a log does not prove a violation. The referee knows one rule, and a venue has others too."""

from rule731 import protocol as p
from rule731.audit.judging.hindsight import Hindsight, shares_taken
from rule731.audit.judging.job import Day
from rule731.audit.judging.view import View
from rule731.audit.steps import Step
from rule731.guarantees import Violation

ON_AN_ORDERS_OWN_TERMS = ("within-limit", "shares-conserved", "alo-takes-for-improvement")
"""Guarantees that no other order, quote or period can excuse."""


class Doubts:
    """About one symbol."""

    def __init__(self, day: Day, view: View, hindsight: Hindsight) -> None:
        self._day, self._view, self._hindsight = day, view, hindsight

    def about(self, violation: Violation, step: Step, number: int) -> str | None:
        """Why a person should look before the venue is accused, if there is a reason."""
        view = self._view
        subjects = {getattr(step.request, "id", None), getattr(p.order_in(step.request), "id", None)}
        if step.care and step.care.doubt:
            return step.care.doubt
        if self._day.plan.settings.other_rules and (doubt := self._other_rule(violation, step, subjects)):
            return doubt
        if violation.guarantee in ON_AN_ORDERS_OWN_TERMS:
            return None
        if not view.knows_the_period and any(name in view.short_sales for name in violation.orders):
            return "It involves a short sale, and the log does not say if a Short Sale Period was in force."
        if self._day.hides_routes and not view.referee.sight.quotes:
            return "The venue routes orders. Without --quotes, the log does not show whose shares were away."
        # Where numbers show each gap, no record can be missing unnoticed.
        return None if self._day.rows.shows_gaps else self._missing_record(violation, step, number, subjects)

    def _other_rule(self, violation: Violation, step: Step, subjects: set[object]) -> str | None:
        if len(step.events) == 1 and isinstance(step.events[0], p.Rejected):
            return "A venue may reject a request under other rules, such as a risk check."
        may_be_unasked = self._day.plan.format == "fix" or subjects.isdisjoint(violation.orders)
        if violation.guarantee == "cancel-has-cause" and may_be_unasked:
            return "A venue may cancel an order under other rules, as on a disconnection."
        return None

    def _missing_record(
        self, violation: Violation, step: Step, number: int, subjects: set[object]
    ) -> str | None:
        start = self._view.start
        if start is not None and start in self._hindsight.partial_from:
            return (
                "The log names orders that it never entered since the reset, so records are missing from it."
            )
        # A missing record leaves an order with shares that it lacks, to be passed over or cancelled.
        changes_size = isinstance(step.request, p.Cancel | p.Reduce | p.Replace)
        acting = set() if changes_size else subjects | {name for name, _ in shares_taken(step.events)}
        for name in violation.orders:
            if name not in acting and self._hindsight.last_heard.get((start, name), number + 1) <= number:
                return f"The log is not whole, and may lack the end of Order {name[:80]}, never named again."
        return None
