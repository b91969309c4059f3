import pytest
from playwright.sync_api import expect

from tests.samples import PRESETS, PROBLEMS, oracle

WALKS = {
    "mis": ("survives", ["Luby's rounds", "Surviving component", "Greedy finish", "Answer"]),
    "greedy-mis": ("outside the set", ["Query tree", "Greedy pass", "Answer"]),
    "ksat": (
        "Phase 3",
        ["Query tree", "Phase 1", "Surviving component", "Phase 2", "Phase 3", "Answer"],
    ),
    "broadcast": ("survives", ["Luby's rounds", "Surviving component", "Greedy finish", "Answer"]),
}


@pytest.mark.parametrize("problem", WALKS)
def test_each_problem_plays_both_ways_and_ends_in_the_right_answer(app, problem):
    goal, chapters = WALKS[problem]
    app.choose_problem(PROBLEMS[problem].title)
    app.show_me(goal)
    app.press("Home")
    forward = app.walk("ArrowRight")
    assert list(dict.fromkeys(step["chapter"] for step in forward)) == chapters
    assert [cut for step in forward for cut in step["overflow"]] == []
    assert app.walk("ArrowLeft") == forward[::-1]

    preset = PRESETS[problem][0]
    seed = int(app.button("Seed").inner_text().split()[1])
    answer = oracle(problem, preset.source, seed, **preset.parameters).ask(20).answer
    with app.new_film():
        app.click("20")
    app.press("End")
    in_set = "is in the set" if answer else "is not in the set"
    words = {"ksat": f"is {answer}".lower(), "broadcast": f"broadcasts in slot {answer}"}
    expect(app.narration).to_contain_text(f"20 {words.get(problem, in_set)}.")


def test_the_costs_of_both_greedy_strategies_stand_side_by_side(app):
    app.choose_problem("Random greedy MIS")
    app.click("72")
    source = PRESETS["greedy-mis"][0].source
    for strategy in ("whole-tree", "lowest-first"):
        entries = oracle("greedy-mis", source, 1, strategy=strategy).ask(72).entries
        expect(app.page.get_by_role("row", name=strategy.replace("-", " "))).to_contain_text(
            f"{entries} entries"
        )


def test_an_uploaded_file_brings_its_problem_and_stays_for_others_that_suit_it(app):
    app.upload("f.cnf", "p cnf 3 2\n1 -2 0\n2 3 0\n")
    expect(app.stage_title).to_contain_text("3 variables · 2 clauses")
    expect(app.button("k-SAT")).to_be_visible()
    app.upload("g.col", "p edge 3 2\ne 1 2\ne 2 3\n")
    expect(app.stage_title).to_contain_text("g.col")
    app.close_menu()
    app.choose_problem("Radio broadcast")
    expect(app.stage_title).to_contain_text("g.col · 3 vertices · 2 links")


def test_the_ranks_of_a_matching_stand_on_their_links(app):
    app.choose_problem("Random greedy matching")
    app.click("22")
    app.press("Home")
    app.step_until("Each link has a rank")
    app.rest()
    written = app.player.evaluate("player => player.labels().stage")
    tags = {each["subject"]: each for each in written if each["subject"][0] == "k"}
    asked = oracle("greedy-matching", PRESETS["greedy-matching"][0].source, 1)
    for other, rank in asked.tape(22)["ranks"].items():
        tag = tags["k{}.{}".format(*sorted((22, int(other))))]
        assert float(tag["text"]) == pytest.approx(rank / 2**asked.seed.rank_bits, abs=0.01)
        ends = zip(app.position("22"), app.position(other), strict=True)
        center = [tag["x"] + tag["width"] / 2, tag["y"] + tag["height"] / 2]
        assert center == pytest.approx([sum(pair) / 2 for pair in ends], abs=2)
