"""Fits src/render/denoiser-network.json to the pictures of render-examples.js. It needs NumPy, SciPy and GCC.

Usage: python3 scripts/denoiser/train.py FOLDER STEPS [NETWORK_TO_START_FROM]

A picture's target is the mean of its scene's other seeds, as noisy targets serve (Lehtinen et al. 2018).
"""
import ctypes
import json
import subprocess
import sys
from pathlib import Path

import numpy as np
from scipy.ndimage import minimum_filter, uniform_filter

HERE = Path(__file__).parent
OUT = HERE / '../../src/render/denoiser-network.json'
BATCH, RATE, RELATIVE_FLOOR = 4, 0.01, 0.01
STRIDES = np.int32([1, 1, 2, 5, 12, 7, 3, 1])

# As filter.c has them.
SIDE, MARGIN, INPUTS, HIDDEN, OUTPUTS = 64, 16, 20, 16, 6
SHAPES = dict(first=(HIDDEN, INPUTS), firstBias=(2 * HIDDEN,), second=(OUTPUTS, HIDDEN), secondBias=(OUTPUTS,))
PASS = np.dtype([(name, np.float32, shape) for name, shape in SHAPES.items()])


def luminance(color):
    return 0.2126 * color[0] + 0.7152 * color[1] + 0.0722 * color[2]


def variance_of_mean(mean, mean_square, count):
    spread = np.maximum(mean_square - mean**2, 0) / np.maximum(count - 1, 1)
    return spread * np.minimum(1, (32 / count) ** 0.25) + mean**2 / count**4


def pixels_of(layers):
    """Colour over white, variance, albedo, normal, depth, 1/√count and ones, from a tracer's layers."""
    sums, albedo, normal, coverage = layers.transpose(0, 3, 1, 2)
    count = np.maximum(sums[3], 1)
    color = sums[:3] / count
    variance = variance_of_mean(luminance(color), albedo[3] / count, count)
    if coverage.any():
        clear = 1 - coverage[0] / count
        variance += variance_of_mean(clear, coverage[1] / count + 2 * clear - 1, count)
        color += clear
    return np.concatenate([color, [variance], albedo[:3] / count, normal / count, [count**-0.5, np.ones_like(count)]])


def examples_in(file):
    """Each is a picture, its target, and the scale of its errors, which leaves out each pixel's brightest seed."""
    streams = np.array([pixels_of(layers) for layers in np.fromfile(file, np.float32).reshape(-1, 4, SIDE, SIDE, 4)])
    streams = streams.reshape(-1, 2, *streams.shape[1:])
    finals = streams[:, 1, :3]
    typical = (finals.sum(0) - finals.max(0)) / (len(finals) - 1)
    # Where light comes only as rare sparks, that is far too low, and the darkest mean nearby is a better guess.
    typical = np.maximum(typical, minimum_filter(uniform_filter(finals.mean(0), (1, 5, 5)), (1, 5, 5)))
    floor = RELATIVE_FLOOR * np.clip(finals.mean() / 0.3, 0.02, 2) ** 2
    scale = np.sqrt(typical**2 + floor)
    noise = np.mean(np.minimum(finals.var(0, ddof=1) / scale**2, 4))
    if noise < 1e-6:
        return
    for stream, final in zip(streams, finals):
        target = np.minimum((finals.sum(0) - final) / (len(finals) - 1), typical + 10 * scale)
        for pixels in stream:
            yield dict(images=(pixels, target, scale), noise=noise / (len(finals) - 1), kind=(file, pixels[11].min()))


def first_guess(random):
    """Nearly a bilateral filter: units 0 to 3 stop it at changes of colour, of lighting, of albedo and of normal."""
    network = np.zeros(len(STRIDES), PASS)
    network['first'] = random.normal(0, 0.2, network['first'].shape)
    network['second'] = random.normal(0, 0.1, network['second'].shape)
    network['first'][:, :4] = np.eye(INPUTS)[[0, 1, 5, 6]]
    network['second'][:, 4:, :4] = [[-3, 0, -2, -2], [0, -3, -0.5, -2]]
    network['secondBias'][:, 4:] = 1
    return network


def save(network):
    """Matrices go column by column, as GLSL has them."""
    flat = lambda part: [round(float(value), 3) for value in part.T.ravel()]
    passes = [dict(stride=int(stride), **{name: flat(own[name]) for name in SHAPES}) for stride, own in zip(STRIDES, network)]
    OUT.write_text('[\n' + ',\n'.join(json.dumps(own, separators=(',', ':')) for own in passes) + '\n]\n')


def load(file):
    passes = json.loads(Path(file).read_text())
    return np.array([tuple(np.reshape(own[name], shape[::-1]).T for name, shape in SHAPES.items()) for own in passes], PASS)


def compile_filter(folder):
    """Returns a function from weights and three images to the error and its gradient."""
    library = Path(folder).resolve() / 'filter.so'
    flags = '-Ofast -march=native -mprefer-vector-width=512 -fopenmp-simd -shared -fPIC'.split()
    subprocess.run(['gcc', *flags, HERE / 'filter.c', '-o', library, '-lm'], check=True)
    native = ctypes.CDLL(str(library)).errorOf
    native.restype = ctypes.c_float

    def error_of(weights, *images):
        planes = [np.zeros((len(image), SIDE + 2 * MARGIN, SIDE + 2 * MARGIN), np.float32) for image in images]
        for padded, image in zip(planes, images):
            padded[:, MARGIN:-MARGIN, MARGIN:-MARGIN] = image
        gradient = np.zeros_like(weights)
        return native(*(array.ctypes for array in [weights, STRIDES, *planes, gradient])), gradient

    return error_of


def train(folder, steps, start=None):
    random, error_of = np.random.default_rng(1), compile_filter(folder)
    examples = [example for file in sorted(Path(folder).glob('*.bin')) for example in examples_in(file)]
    network = load(start) if start else first_guess(random)
    weights, mean, mean_square = network.view(np.float32), 0, 0
    latest, gains = {}, []
    for step in range(1, int(steps) + 1):
        gradient = 0
        for example in random.choice(examples, BATCH):
            turns, flip = random.integers(4), random.choice([1, -1])
            noisy, target, scale = (np.rot90(image, turns, (1, 2))[..., ::flip] for image in example['images'])
            error, own = error_of(weights, noisy, target, scale)
            # Each picture counts by the inverse of its latest error, as in a geometric mean.
            usual = latest[example['kind']] = 0.7 * latest.get(example['kind'], error) + 0.3 * error
            own /= max(usual - 0.8 * example['noise'], 0.2 * usual)
            gradient += own / max(1, np.linalg.norm(own) / 2)
            gains.append(np.log(np.mean(((noisy[:3] - target) / scale) ** 2) / error))
        # Adam (Kingma and Ba 2015).
        mean, mean_square = 0.9 * mean + 0.1 * gradient, 0.99 * mean_square + 0.01 * gradient**2
        rate = RATE * min(step / 50, 1.01 - step / int(steps))
        weights -= rate * mean / (np.sqrt(mean_square / (1 - 0.99**step)) + 1e-7)
        if step % 250 == 0:
            print(f'step {step}: {np.exp(np.mean(gains[-250 * BATCH:])):.2f} times nearer the targets', flush=True)
            save(network)


if __name__ == '__main__':
    train(*sys.argv[1:])
