"""Scripts that find what axe-core objects to, and what does not fit the screen."""

SERIOUS_FINDINGS = """async () => {
    await Promise.allSettled(
        document.getAnimations()
            .filter((animation) => animation.effect.getComputedTiming().endTime < Infinity)
            .map((animation) => animation.finished),
    );
    const { violations } = await axe.run({ resultTypes: ["violations"], preload: false });
    return violations
        .filter(({ impact }) => impact === "serious" || impact === "critical")
        .flatMap(({ id, nodes }) =>
            nodes.map(({ target, failureSummary }) => `${id} at ${target}: ${failureSummary}`));
}"""
# Menus and dialogs float, so they can leave the screen without widening the page.
OVERFLOWING = """async () => {
    for (let frame = 0; frame < 3; frame++) await new Promise(requestAnimationFrame);
    const floating = "dialog[open], .saved-menu, .fault-tip";
    return [document.documentElement, ...document.querySelectorAll(floating)]
        .filter((element) => {
            const { left, right } = element.getBoundingClientRect();
            return left < 0 || right > innerWidth || element.scrollWidth > element.clientWidth;
        })
        .map((element) => element.className || element.tagName);
}"""
