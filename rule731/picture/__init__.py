"""Pictures of the book: a price ladder as inline SVG, for the site and the certificate.

    frames(case)        one `Frame` for each of `case.scenario.probes`, from a run of the reference engine:
                        the probe, the `Snapshot` after it, and the clauses that decided it
    ladder(snapshot)    the picture, as `markupsafe.Markup`
    ladders(snapshots)  several pictures with the same prices at the same heights, to step through or compare

To draw what another engine did, move the snapshot before the step on with that engine's own reply:

    before = frames(case)[index - 1].snapshot if index else Snapshot(round_lot=case.scenario.round_lot)
    ladder(before.after(request, events, rows))

A picture has no script, style sheet, id or link, so any number can share a page. It is 360 units wide and
scales with its container: `svg.ladder { width: 100%; max-width: 26rem; height: auto }` suits it. Every text
is escaped and shortened, and the number of orders, prices and events drawn is bounded, whatever the rows.
"""

from rule731.picture.drawing import ladder, ladders
from rule731.picture.frames import Frame, frames, run_frames
from rule731.picture.snapshot import Snapshot

__all__ = ["Frame", "Snapshot", "frames", "ladder", "ladders", "run_frames"]
