package org.duolux.conformance.reference;

/** A plane of samples. A position outside it takes the nearest sample inside. */
public record Grid(int width, int height, int[] samples) {
    interface Formula {
        int at(int x, int y);
    }

    static Grid of(int width, int height, Formula formula) {
        int[] samples = new int[width * height];
        for (int i = 0; i < samples.length; i++) {
            samples[i] = formula.at(i % width, i / width);
        }
        return new Grid(width, height, samples);
    }

    int at(int x, int y) {
        return samples[Math.min(Math.max(y, 0), height - 1) * width + Math.min(Math.max(x, 0), width - 1)];
    }

    int orZero(int x, int y) {
        return x < 0 || y < 0 || x >= width || y >= height ? 0 : at(x, y);
    }

    void set(int x, int y, int value) {
        samples[y * width + x] = value;
    }

    Grid map(Formula formula) {
        return of(width, height, formula);
    }
}
