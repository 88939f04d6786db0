"""Times bench-frame beside the same frames made with SciPy's odeint and blitted matplotlib.

usage: compare-frame.py BENCH_FRAME
"""

import statistics
import subprocess
import sys
import time
from collections.abc import Callable

import numpy as np
from contourpy import contour_generator
from matplotlib.axes import Axes
from matplotlib.backends.backend_agg import FigureCanvasAgg
from matplotlib.collections import LineCollection
from matplotlib.figure import Figure
from numpy.typing import NDArray
from scipy.integrate import odeint

Array = NDArray[np.float64]
Frame = Callable[[float], None]

N_FRAMES = 101
N_OBSERVATIONS = 100_000


def rate(n: Array, _t: float, harvest: float) -> Array:
    """Continuous below zero, so that odeint need not labour over an extinction."""
    living = np.maximum(n, 0)
    return living * (1 - living / 12) - harvest


def make_axes() -> tuple[FigureCanvasAgg, Axes]:
    canvas = FigureCanvasAgg(Figure(figsize=(12, 8), dpi=100))
    return canvas, canvas.figure.add_subplot(xlim=(0, 10), ylim=(0, 20))


def make_slider_frame() -> Frame:
    """Twelve curves solved as one system, and the field, over a background drawn once."""
    canvas, axes = make_axes()
    times = np.linspace(0, 10, 200)
    starts = np.linspace(3, 20, 12)
    grid = np.meshgrid(np.linspace(0.2, 9.8, 30), np.linspace(0.5, 19.5, 20))
    centres = np.column_stack([part.ravel() for part in grid])
    pixels_per_unit = np.array([axes.bbox.width / 10, axes.bbox.height / 20])
    field = axes.add_collection(LineCollection([], linewidths=0.8, animated=True))
    curves = [axes.plot(times, times, animated=True)[0] for _ in starts]
    canvas.draw()
    background = canvas.copy_from_bbox(canvas.figure.bbox)

    def draw(harvest: float) -> None:
        canvas.restore_region(background)
        reach = np.column_stack([np.ones(len(centres)), rate(centres[:, 1], 0, harvest)])
        reach *= 8 / np.linalg.norm(reach * pixels_per_unit, axis=1, keepdims=True)
        field.set_segments(np.stack([centres - reach, centres + reach], axis=1))
        axes.draw_artist(field)
        for curve, values in zip(curves, odeint(rate, starts, times, args=(harvest,)).T):
            curve.set_ydata(values)
            axes.draw_artist(curve)

    return draw


def predation(states: Array, _t: float, capacity: float) -> Array:
    """Rosenzweig and MacArthur's rates; the first half of `states` are prey."""
    prey, predators = states.reshape(2, -1)
    eaten = prey * predators / (1 + 0.5 * prey)
    return np.concatenate([prey * (1 - prey / capacity) - eaten, 0.5 * eaten - 0.5 * predators])


def make_system_frame() -> Frame:
    """Twelve orbits solved as one system, against the time and in the plane, with its field and
    nullclines. It finds no equilibria or separatrices, which bench-frame does."""
    canvas = FigureCanvasAgg(Figure(figsize=(12, 8), dpi=100))
    course = canvas.figure.add_subplot(1, 2, 1, xlim=(0, 60), ylim=(0, 11))
    plane = canvas.figure.add_subplot(1, 2, 2, xlim=(0, 11), ylim=(0, 7))
    times = np.linspace(0, 60, 400)
    index = np.arange(12)
    starts = np.concatenate([1 + 3 * (index % 4), 0.5 + 2 * (index % 3)])
    marks = np.array(np.meshgrid(np.linspace(0.3, 10.7, 15), np.linspace(0.2, 6.8, 20)))
    grid = np.array(np.meshgrid(np.linspace(0.01, 11, 75), np.linspace(0.01, 7, 100)))
    field = plane.quiver(*marks, *marks, angles="xy", animated=True)
    curves = course.add_collection(LineCollection([], animated=True))
    orbits = plane.add_collection(LineCollection([], animated=True))
    nullclines = plane.add_collection(LineCollection([], animated=True))
    canvas.draw()
    background = canvas.copy_from_bbox(canvas.figure.bbox)

    def draw(slider: float) -> None:
        capacity = 4 + slider
        canvas.restore_region(background)
        reach = predation(marks, 0, capacity).reshape(2, -1)
        field.set_UVC(*reach / np.hypot(*reach))
        rates = predation(grid, 0, capacity).reshape(grid.shape)
        nullclines.set_segments([line for z in rates for line in contour_generator(*grid, z).lines(0)])
        values = odeint(predation, starts, times, args=(capacity,)).T
        curves.set_segments(np.stack(np.broadcast_arrays(times, values), axis=-1))
        orbits.set_segments(np.stack([values[:12], values[12:]], axis=-1))
        course.draw_artist(curves)
        for artist in (field, nullclines, orbits):
            plane.draw_artist(artist)

    return draw


def make_observations_frame() -> Frame:
    """The points alone, which is less than bench-frame draws."""
    canvas, axes = make_axes()
    times = np.linspace(0, 10, N_OBSERVATIONS)
    noise = np.random.default_rng(1).triangular(-3, 0, 3, N_OBSERVATIONS)
    (points,) = axes.plot(times, 12 / (1 + 3 * np.exp(-times)) + noise, ".", ms=2, animated=True)
    canvas.draw()
    background = canvas.copy_from_bbox(canvas.figure.bbox)

    def draw(_harvest: float) -> None:
        canvas.restore_region(background)
        axes.draw_artist(points)

    return draw


def time_baseline(frame: Frame) -> float:
    durations = []
    for harvest in np.linspace(0, 4, N_FRAMES):
        start = time.perf_counter()
        frame(harvest)
        durations.append(time.perf_counter() - start)
    return 1000 * statistics.median(durations)


def time_program(*command: str) -> float:
    output = subprocess.run(command, check=True, capture_output=True, text=True).stdout
    return float(output.splitlines()[-1].removeprefix("median_ms="))


def report(work: str, ours: float, baseline: float, goal: str) -> None:
    print(f"{work}: {ours:.2f} ms, baseline {baseline:.2f} ms, ratio {ours / baseline:.2f} ({goal})")


def main() -> None:
    program = sys.argv[1]
    report("slider step", time_program(program), time_baseline(make_slider_frame()), "goal 0.50")
    baseline = time_baseline(make_system_frame())
    report("slider step of a system", time_program(program, "system"), baseline, "goal 0.33")
    report("the same with findings", time_program(program, "system-findings"), baseline, "no goal")
    report(
        "100,000 observations",
        time_program(program, str(N_OBSERVATIONS)),
        time_baseline(make_observations_frame()),
        "goal 0.33",
    )
    print(f"1,000,000 observations: {time_program(program, '1000000'):.2f} ms (goal 16 ms)")


if __name__ == "__main__":
    main()
