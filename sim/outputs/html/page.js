// Ties the slider, the glass and the list of frames together. All data comes from the page's elements.
"use strict";

(() => {
    const byId = id => document.getElementById(id);
    const slider = byId("slider");
    const changes = [...byId("changes").content.children];
    const gap = byId("changes").dataset;
    const segments = document.querySelectorAll("#glass [data-seg]");
    const frames = [...document.querySelectorAll("#frames li[data-ns]")];
    const timeOf = element => BigInt(element.dataset.ns);

    // How many of the elements, which are in order of time, come before that time.
    function countBefore(elements, time) {
        let low = 0;
        let high = elements.length;
        while (low < high) {
            const middle = (low + high) >> 1;
            if (timeOf(elements[middle]) < time)
                low = middle + 1;
            else
                high = middle;
        }
        return low;
    }

    // A plane is a number in hex for each COM, with a bit for each SEG.
    function plane(text) {
        const commons = text ? text.split(" ").map(hex => BigInt("0x" + hex)) : [];
        return ({seg, com}) => ((commons[com] ?? 0n) >> BigInt(seg) & 1n) === 1n;
    }

    function showChange(index) {
        const change = changes[index];
        const isLit = plane(change.dataset.lit);
        const isUnknown = plane(change.dataset.unknown);
        for (const segment of segments) {
            const wire = segment.dataset;
            segment.setAttribute("class", isUnknown(wire) ? "unknown" : isLit(wire) ? "lit" : "unlit");
        }
        const leftOut = Number(gap.leftOut ?? 0);
        const number = index + 1 + (index >= Number(gap.gapAt) ? leftOut : 0);
        slider.value = index;
        byId("caption").textContent = change.textContent;
        byId("position").textContent = `${number} of ${changes.length + leftOut}`;
        byId("earlier").disabled = index === 0;
        byId("later").disabled = index === changes.length - 1;
        byId("in-gap").hidden = true;
    }

    function showTime(time) {
        const index = countBefore(changes, time + 1n) - 1;
        showChange(index);
        byId("in-gap").hidden = index + 1 !== Number(gap.gapAt) || time < BigInt(gap.gapNs);
    }

    function chooseFrame(frame) {
        document.querySelector("#frames .chosen")?.classList.remove("chosen");
        frame?.classList.add("chosen");
    }

    function scrollToFrame(number) {
        const frame = frames.find(row => row.firstChild.textContent === number);
        chooseFrame(frame);
        if (frame)
            frame.parentNode.scrollTop = frame.offsetTop - frame.parentNode.clientHeight / 2;
    }

    function moveTo(index) {
        showChange(index);
        scrollToFrame(changes[index].dataset.frame);
    }

    slider.addEventListener("input", () => moveTo(slider.valueAsNumber));
    byId("earlier").addEventListener("click", () => moveTo(slider.valueAsNumber - 1));
    byId("later").addEventListener("click", () => moveTo(slider.valueAsNumber + 1));
    document.addEventListener("click", event => {
        const source = event.target.closest("[data-ns]");
        if (!source)
            return;
        showTime(timeOf(source));
        if (source.matches("li")) {
            chooseFrame(source);
        } else {
            scrollToFrame(changes[slider.valueAsNumber].dataset.frame);
            byId("display").scrollIntoView({block: "nearest"});
        }
    });

    byId("controls").hidden = false;
    moveTo(changes.length - 1);
})();
