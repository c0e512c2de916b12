"""No right engine breaks a guarantee. `python -m benchmarks.right_engines` searches far more widely."""

from random import Random

import pytest

from reference_engine import ReferenceEngine
from reference_engine.rulebooks import RULEBOOKS
from rule731.certify import Certification, certify
from rule731.engines.choice import EngineChoice
from tests.afresh.adapter import Adapter
from tests.faults import OTHER_READINGS
from tests.guarantees import support
from tests.guarantees.support import draw_pair, engine_with, in_flow, rulebooks_open_to


@pytest.mark.parametrize("engine", [ReferenceEngine, Adapter])
@pytest.mark.parametrize("rulebook", RULEBOOKS)
def test_two_engines_written_apart_keep_every_guarantee(suite, engine, rulebook):
    for number in range(14):
        assert in_flow(engine(), suite.catalogue.rulebook(rulebook), rulebook, number)[1] is None


def test_no_other_reading_breaks_one_alone_or_in_pairs(suite):
    random = Random(731)
    engines = [(other,) for other in OTHER_READINGS] + [draw_pair(random) for _ in range(30)]
    for number, readings in enumerate(engines):
        for rulebook in rulebooks_open_to(suite.catalogue, readings)[:1]:
            _, violation = in_flow(engine_with(readings), rulebook, 1, number)
            assert violation is None, ([other.name for other in readings], number)


@pytest.mark.parametrize(
    ("name", "rulebook", "seed", "number"),
    [
        (
            "non_display_remove_ignored_on_limit__and__short_iso_at_the_nbb_is_rejected",
            "national-pre-2022-09",
            1219,
            77,
        ),
        (
            "earlier_of_two_repriced_orders_takes__and__slid_order_counts_as_displayed",
            "national-2022-09",
            1219,
            979,
        ),
        (None, "national-pre-2022-09", 1219, 536),
        (None, "national-pre-2022-09", 1219, 2964),
        (None, "national-pre-2022-09", 5, 66),
        (None, "nyse-2024-41", 36, 27),
        ("auction_allocates_by_time_alone__and__crossed_order_cannot_trade", "nyse-2023-40", 41, 1462),
        ("resting_alo_takes_as_soon_as_it_would_gain", "nyse-2023-40", 41, 2951),
        (
            "ioc_is_rejected_before_the_auction__and__earlier_of_two_repriced_orders_takes",
            "nyse-2023-40",
            42,
            4346,
        ),
        (None, "nyse-2024-41", 36, 1315),
        ("crossed_order_cannot_trade__and__odd_lots_add_up_at_one_price_only", "national-2022-09", 32, 3384),
        (
            "designated_alo_is_cancelled_before_it_is_removed__and__away_quote_prices_an_alo_that_locks_both",
            "nyse-2024-41",
            39,
            3852,
        ),
        (
            "alo_reserve_interest_steps_back_too__and__odd_lots_add_up_at_one_price_only",
            "national-pre-2022-09",
            8,
            2359,
        ),
        (None, "national-pre-2022-09", 5, 2337),
        (None, "national-pre-2022-09", 53, 3275),
        (None, "nyse-2024-41", 62, 6542),
        (None, "nyse-pre-2022-25", 67, 8070),
        (None, "nyse-2024-41", 66, 26920),
        (
            "order_does_not_follow_the_band_back__and__day_iso_clears_the_away_quote",
            "nyse-2023-40",
            66,
            18879,
        ),
        ("only_the_new_child_routes__and__new_display_price_brings_a_new_time", "nyse-2022-25", 65, 17532),
        (None, "nyse-2024-41", 63, 21956),
        ("ioc_is_rejected_before_the_auction", "national-pre-2022-09", 63, 17311),
    ],
)
def test_rare_meetings_accuse_no_right_engine(suite, name, rulebook, seed, number):
    engine = getattr(support, name)() if name else Adapter()
    assert in_flow(engine, suite.catalogue.rulebook(rulebook), seed, number)[1] is None


def test_an_order_that_has_since_traded_may_have_prevented_a_self_trade(suite):
    assert in_flow(ReferenceEngine(), suite.catalogue.rulebook("nyse-pre-2022-25"), 53, 475)[1] is None


def test_new_times_given_by_rank_may_decide_which_waiting_mpl_order_takes(suite):
    job = Certification(
        EngineChoice("tests.guarantees.support:orders_repriced_together_keep_their_rank"),
        scenarios=["mpl/a-waiting-mpl-sell-takes-the-buy-that-came-before-it-and-is-taken-by-the-one-after"],
    )
    report = certify(job, suite)
    assert (report.advisory_counts.passed > 0, list(report.failures)) == (True, [])


def test_the_engine_written_afresh_is_conformant_at_standard_depth(suite):
    job = Certification(EngineChoice("tests.afresh.adapter:Adapter"), keep_transcript=False)
    report = certify(job, suite)
    assert (report.verdict, report.requests > 30_000) == ("conformant", True)
