"""The course site, on a plain static host and as one file."""

from dataclasses import replace
from pathlib import Path

import networkx as nx
import pytest
from playwright.sync_api import expect

import lca_core
from lca_core.engine.plugins.loading import load_file
from lca_core.engine.registry import BUILT_IN, problem_named
from lca_core.explorer.requests import Ask, Open
from lca_core.explorer.setup import Upload
from lca_core.explorer.visit import Visit
from lca_core.links import Link
from lca_core.scenes.teaching import presets_for
from tests.browser.site import FOLLOW, Student, build_site, static_host
from tests.browser.test_firefox import END, RIGHT, firefox
from tests.engine.plugins.examples import example_file

MARKUP = "<b>Dee</b>"
LESSON = Path(__file__).parents[1] / "fixtures" / "lesson-v1.toml"


def opens(source):
    visit = Visit()
    visit.handle(Open(Upload("large.txt", lca_core.load(source))))
    return visit


def test_a_student_uses_a_teachers_site(browser, tmp_path, monkeypatch):
    """One visit, since Python takes seconds to start."""
    monkeypatch.setattr("lca_core.engine.registry._PLUGINS", {})
    large, plugin = tmp_path / "large.txt", example_file(tmp_path, "spanner")
    nx.write_edgelist(nx.random_regular_graph(3, 7000, seed=1), large, data=False)
    own = "--instance", large, "--instance", "hex:rows=3,columns=3", "--plugin", plugin
    build_site(tmp_path / "www" / "cs 101", "--lesson", LESSON, *own)
    load_file(plugin)
    with static_host(tmp_path / "www") as host:
        home = f"{host}/cs%20101"
        works_without_python(browser, home)
        student = Student(
            browser, f"{home}/explore?problem=mis&vertex=40&step=3&source=torus:side=9"
        )
        student.settle()
        assert (student.player.get_attribute("data-query"), student.step) == ("40", 3)
        assert student.overflow() == student.barriers("body") == []
        has_native_traces(student)
        has_a_toolbar(student)
        opens_own_graphs(student, large)
        says_what_is_left_out(student)
        keeps_a_paste_that_no_link_holds(student)
        student.page.close()
        assert student.problems == []


def works_without_python(browser, home):
    browser.route("**/packages.*.bin", lambda route: None)  # it never arrives
    student = Student(browser, f"{home}/")
    expect(student.status).to_contain_text("Python is starting")
    expect(student.player).not_to_have_attribute("data-step", "0")
    student.go_to_page("Lessons")
    title = student.page.locator(".lca-card h2")
    expect(title).to_have_text("Why not just toss coins?")
    student.page.get_by_title("Lesson", exact=True).select_option(label="2 · One seed")
    expect(title).to_have_text("Where do the ranks come from?")
    student.press("PageUp")
    expect(student.page.get_by_title("Lesson", exact=True)).to_have_value("1")
    student.page.goto(f"{home}/lessons?lesson=what&stop=3")
    expect(title).to_have_text("Now ask about 9")
    student.go_to_page("Explore")
    student.go_to_page("Lessons")
    expect(title).to_have_text("Now ask about 9")
    student.page.set_viewport_size({"width": 390, "height": 844})
    student.page.goto(f"{home}/lessons?lesson=nope")
    expect(student.status).to_contain_text("no lesson")
    assert student.page.locator(".lca-stage").bounding_box()["height"] > 120
    student.page.close()
    browser.unroute_all(behavior="ignoreErrors")
    assert student.problems == []


def has_native_traces(student):
    links = [Link("spanner", "named:name=lesmis", 1, vertex="Valjean--Javert")]
    for name in BUILT_IN:
        presets = presets_for(problem_named(name))
        for preset in (presets[0], presets[-1]):
            link = Link(name, preset.source, preset.seed, preset.parameters)
            links.append(replace(link, vertex=link.oracle().id_of(link.oracle().instance.n // 2)))
    for link in links:
        student.follow(link)
        oracle = link.oracle()
        native = oracle.ask(oracle.number_of(link.vertex), record=True).trace
        assert student.trace() == native.to_json(), link


def has_a_toolbar(student):
    student.follow("problem=greedy-mis")
    student.select("Problem", problem_named("mis").title)
    student.select("Instance", "Karate club")
    student.page.get_by_label("Seed", exact=True).fill(str(2**64 - 1))
    student.press("Enter")
    student.push("Settings")
    expect(student.page.locator(".lca-site-conditions")).to_contain_text("holds")
    rounds = student.page.get_by_role("dialog").get_by_label("Rounds")
    for text in ("many", "2"):
        rounds.fill(text)
        student.press("Enter")
        student.settle()
        assert ("whole number" in student.page.get_by_role("alert").inner_text()) == (text != "2")
    student.push("Close")
    student.click("30")
    asked = {"seed": 2**64 - 1, "parameters": {"rounds": 2}, "trace": True}
    native = lca_core.query("mis", "named:name=karate", 30, **asked).trace
    assert student.trace() == native.to_json()
    student.push("Debug")
    student.press("End")
    student.page.mouse.click(*student.position("30"))
    student.push("Why?")
    expect(student.narration).to_contain_text("Why")
    student.select("View", "Solution")
    expect(student.narration).to_contain_text("Valid.")


def opens_own_graphs(student, large):
    student.paste("".join(f"{v} {v + 1}\n" for v in range(1, 301)))
    expect(student.page.get_by_role("alert")).to_contain_text("301 vertices")
    student.paste(f"Ada Ben\nBen Cleo\nCleo Ada\nCleo {MARKUP}")
    student.click(MARKUP)
    expect(student.narration).to_contain_text(MARKUP[:8])
    student.select("Problem", "Hypergraph coloring")
    student.paste("".join(f"{u} {v}\n" for u, v in nx.les_miserables_graph().edges))
    expect(student.page.locator(".lca-remark")).to_contain_text("graph coloring with rivals")
    expect(student.narration).to_contain_text("Try the marked one")
    student.select("Instance", "hex:rows=3,columns=3")
    student.select("Instance", "large.txt")
    expect(student.stage_title).to_contain_text("7,000")
    visit = opens(large)
    visit.handle(Ask("17"))
    assert visit.state.link.file
    student.follow(visit.state.link)
    expect(student.player).to_have_attribute("data-query", "17")


def keeps_a_paste_that_no_link_holds(student):
    dense = nx.gnm_random_graph(290, 3000, seed=1)
    student.paste("".join(f"{u} {v}\n" for u, v in dense.edges))
    with student.new_film():
        student.type_id("7")
    student.page.wait_for_url("**vertex=7&*file=*")
    student.page.reload()
    student.settle()
    expect(student.player).to_have_attribute("data-query", "7")
    expect(student.stage_title).to_contain_text("3,000 links")
    student.select("Instance", "Your graph, 4 vertices")


def says_what_is_left_out(student):
    student.follow("problem=mis&source=smallworld:n=2000")
    expect(student.narration).to_contain_text("The full app can do it")
    student.follow("problem=mis&source=torus:side=nine")
    expect(student.narration).to_contain_text("This link is damaged")
    student.follow("lab=cost")
    expect(student.page.get_by_role("dialog")).to_contain_text("leads to a lab")
    student.push("Licences")
    expect(student.page.get_by_role("dialog")).to_contain_text("Mozilla Public License")
    student.push("Close")
    student.page.evaluate(
        FOLLOW, "problem=ghaffari-mis&view=Estimate&source=shuffled:n=7000000,d=6"
    )
    student.push("Stop")
    expect(student.status).to_contain_text("Python is starting")
    expect(student.player).to_have_attribute("data-query", "17")


@pytest.mark.slow
def test_one_file_answers_in_firefox_from_the_disk(tmp_path):
    build_site(file := tmp_path / "my course.html")
    with firefox(tmp_path) as tab:
        tab.send("browsingContext.navigate", context=tab.context, url=file.as_uri(), wait="none")
        tab.wait_for("player.dataset.query")
        tab.wait_for("!player.querySelector('[data-gliding]')")
        tab.press(RIGHT)
        tab.wait_for("document.body.dataset.python === 'starting'")
        tab.wait_for("document.body.dataset.python === 'idle'", patience=4)
        other = tab.read("player.vertices().find(vertex => vertex !== player.dataset.query)")
        tab.wait_for("!player.querySelector('[data-gliding]')")
        tab.click(**tab.read(f"player.positionOf('{other}')"))
        tab.wait_for(f"player.dataset.query === '{other}'")
        tab.press(END)
        oracle = Visit().state.oracle
        answer = oracle.ask(oracle.number_of(other)).answer
        assert f"Vertex {other} is {answer}." in tab.read("player.innerText")
        assert tab.errors == []
