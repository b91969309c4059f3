from playwright.sync_api import expect

NAMES = ["Müller", "Straße", "Søren", "Łódź", "Valjean", "Cosette", "1234567"]
OFFERS = "options => options.map(option => [option.value, option.label])"


def test_names_are_offered_and_asked_as_people_type_them(app):
    app.choose_problem("Maximal independent set")
    links = (f"{one},{other}" for one, other in zip(NAMES, [*NAMES[1:], NAMES[0]], strict=True))
    app.upload("people.csv", "\n".join(["source,target", *links]).encode())
    expect(app.stage_title).to_contain_text("7 vertices")
    app.close_menu()
    typed = ["Muller", "strasse", "SOREN", "lodz", "valj", "Valjean--cos", "1,234,567"]
    wanted = [*NAMES[:5], "Valjean--Cosette", NAMES[-1]]
    for text, name in zip(typed, wanted, strict=True):
        app.page.get_by_label("Vertex id").fill(text)
        [(value, label)] = app.player.locator("datalist option").evaluate_all(OFFERS)
        assert value == name
        assert text.lower() in label.lower()  # or the browser would hide it
    app.type_id("mull")
    expect(app.player).to_have_attribute("data-query", "Müller")
    app.type_id("Kosette")
    expect(app.narration).to_contain_text("Did you mean 'Cosette'?")
