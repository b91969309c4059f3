import csv
from pathlib import Path

from playwright.sync_api import expect

from lca_core import query


def test_a_long_run_stops_and_a_point_opens_its_query(visit, server):
    address = f"{server}/labs?lab=tree-size&set=children=8%3Btrials=5000000"
    app = visit(address, awaits="[role=progressbar]", settles=False)
    app.page.get_by_role("main").get_by_role("button", name="Stop").click()
    expect(app.page.get_by_role("status").filter(has_text="Stopped")).to_be_visible()

    app.choose("Real graph")
    app.page.wait_for_url("**/labs?lab=tree-size&show=graph*")
    points = app.page.locator(".scatterlayer .point")
    rows = Path(app.download("Download CSV").path()).read_text(encoding="utf-8-sig").splitlines()
    largest = list(csv.DictReader(rows))[-1]
    app.settle()
    assert app.overflow() == []
    box = points.last.bounding_box()
    app.page.mouse.click(box["x"] + box["width"] / 2, box["y"] + box["height"] / 2)
    fields = dict(field.split("=", 1) for field in largest["link"].split("&"))
    expect(app.player).to_have_attribute("data-query", fields["vertex"])
    asked = query(
        "greedy-mis",
        fields["source"],
        fields["vertex"],
        seed=int(fields["seed"]),
        parameters={"strategy": "whole-tree"},
        trace=True,
    )
    assert (app.steps, asked.stats["tree"]) == (len(asked.trace.events), int(largest["size"]))
