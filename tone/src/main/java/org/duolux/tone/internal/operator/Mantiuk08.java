package org.duolux.tone.internal.operator;

import static org.duolux.tone.internal.operator.ContrastCensus.BANDS;
import static org.duolux.tone.internal.operator.ContrastCensus.NODES;
import static org.duolux.tone.internal.operator.ContrastCensus.NODE_DECADES;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.OptionalDouble;
import java.util.stream.IntStream;
import org.duolux.format.LinearFrame;
import org.duolux.format.LinearPicture;
import org.duolux.format.internal.support.Stops;
import org.duolux.format.internal.support.Workers;
import org.duolux.tone.internal.plane.BudgetedLeastSquares;
import org.duolux.tone.internal.plane.FloatPlane;

/**
 * Display-adaptive tone mapping (Mantiuk, Daly and Kerofsky 2008): the curve under which the eye's response to the
 * contrasts on one display, in one room, is nearest to its response to those of the scene.
 */
final class Mantiuk08 implements Operator {
    /** The finest band of a picture that has 30 pixels to the degree. */
    private static final double FINEST_CYCLES_PER_DEGREE = 15;

    /** The scene is taken to be seen in good light, whatever its own level. */
    private static final double SCENE_NITS = 1000;

    /** The weight of a row that the picture does not supply, as a share of all the others. */
    private static final double ADDED_WEIGHT = 0.1;

    private static final double FLAT_DECADES = 1e-4;
    private static final double SETTLED_DECADES = 0.01;
    private static final int MOST_ROUNDS = 200;

    /** The result is light that the BT.1886 curve turns back into the stated display's signal. */
    private static final double CODING_GAMMA = 2.4;

    /** A channel of zero would stay so at any saturation, and speckle a colour that is turning grey. */
    private static final float LEAST_RATIO = 1e-3f;

    private static final double SATURATION_K1 = 1.48;
    private static final double SATURATION_K2 = 0.82;

    private final DisplayModel display;
    private final double enhancement;
    private final OptionalDouble whiteNits;
    private final OptionalDouble saturation;

    /** Asks that the rise from one node up to another, seen against the background's node, have this response. */
    private record Row(int from, int to, int background, int band, double response, double weight) {}

    Mantiuk08(MethodParameters parameters) {
        this.display = DisplayModel.of(parameters);
        this.enhancement = parameters.number("enhancement", 1, 0.1, 4);
        this.whiteNits = parameters.number("white", Scene.LEAST_NITS, Scene.MOST_NITS);
        this.saturation = parameters.number("saturation", 0, 2);
    }

    /** Daly's contrast sensitivity, for a field of one square degree at half a metre. */
    static double sensitivity(double cyclesPerDegree, double nits) {
        double decay = 0.3 * Math.pow(1 + 100 / nits, 0.15);
        double focused = cyclesPerDegree / (0.856 * Math.pow(0.5, 0.14));
        return 250
                * 0.801
                * Math.pow(1 + 0.7 / nits, -0.2)
                * Math.min(shape(cyclesPerDegree, decay), shape(focused, decay));
    }

    private static double shape(double cyclesPerDegree, double decay) {
        double x = 0.9 * cyclesPerDegree;
        double fewCycles = Math.pow(Math.pow(3.23, 5) / Math.pow(cyclesPerDegree, 3) + 1, -0.2);
        return fewCycles * x * Math.sqrt(Math.exp(-2 * decay * x) + 0.06 * Math.exp(-decay * x));
    }

    /** Wilson's transducer: the response in JNDs to a contrast in log10 units. */
    static double response(double decades, double sensitivity) {
        double u = sensitivity * (Math.pow(10, decades) - 1);
        return 3.291 * (Math.cbrt(1 + u * u * u) - 1) / (0.2599 * Math.pow(3.433 + u, 0.8));
    }

    @Override
    public boolean choosesCodes() {
        return true;
    }

    @Override
    public LinearFrame map(LinearPicture master, Adaptation adaptation, Workers workers) {
        var scene = new Scene(master, workers);
        double[] curve = adaptation.lowPass("curve", curve(scene));
        // The filter overshoots, which could take the curve off the display or make it fall.
        for (int i = 0; i < NODES; i++) {
            curve[i] = Math.max(curve[i], i == 0 ? Math.log10(display.nits(0)) : curve[i - 1]);
            curve[i] = Math.min(curve[i], Math.log10(display.nits(1)));
        }
        double[] levels = Arrays.stream(curve).map(y -> Math.pow(10, y)).toArray();
        double[] saturations = new double[NODES];
        Arrays.setAll(saturations, i -> saturation.orElse(saturationAt(curve, i)));
        FloatPlane shown = scene.through(nits -> interpolated(levels, nits));
        FloatPlane exponents = scene.through(nits -> interpolated(saturations, nits));
        float black = (float) display.nits(0);
        float span = (float) display.nits(1) - black;
        float recoding = (float) (CODING_GAMMA / display.gamma());
        return scene.paint((ratio, i) -> {
            float driven = (Stops.power(Math.max(ratio, LEAST_RATIO), exponents.at(i)) * shown.at(i) - black) / span;
            return driven > 0 ? Stops.power(driven, recoding) : 0;
        });
    }

    /** The colour correction of Mantiuk et al. 2009, at the curve's own slope. */
    private static double saturationAt(double[] curve, int node) {
        double power = Math.pow((curve[Math.min(node + 1, NODES - 1)] - curve[node]) / NODE_DECADES, SATURATION_K2);
        return (1 + SATURATION_K1) * power / (1 + SATURATION_K1 * power);
    }

    private static double interpolated(double[] nodes, double nits) {
        double position = ContrastCensus.position(nits);
        int node = Math.min((int) position, NODES - 2);
        return nodes[node] + (position - node) * (nodes[node + 1] - nodes[node]);
    }

    /** The log10 of the display's luminance at each node. */
    double[] curve(Scene scene) {
        List<Row> rows = rows(ContrastCensus.of(scene));
        int first = rows.stream().mapToInt(Row::from).min().orElse(0);
        int count = rows.stream().mapToInt(Row::to).max().orElse(1) - first;
        double[] rises = new double[count];
        Arrays.fill(rises, display.decades() / count);
        double moved = Double.POSITIVE_INFINITY;
        for (int round = 0; round < MOST_ROUNDS && moved > SETTLED_DECADES; round++) {
            double[] before = rises;
            double[] after =
                    linearised(rows, nodes(first, before), first, count).solve(before, display.decades());
            moved = IntStream.range(0, count)
                    .mapToDouble(i -> Math.abs(after[i] - before[i]))
                    .max()
                    .orElseThrow();
            rises = after;
        }
        return nodes(first, rises);
    }

    private List<Row> rows(List<ContrastCensus.Cell> cells) {
        double total = cells.stream().mapToDouble(ContrastCensus.Cell::count).sum();
        List<Row> rows = new ArrayList<>();
        var covered = new BitSet();
        for (ContrastCensus.Cell cell : cells) {
            Row row = keeping(cell.background(), cell.size(), cell.band(), cell.count() / total);
            rows.add(row);
            covered.set(row.from, row.to);
        }
        if (whiteNits.isPresent() && !covered.isEmpty()) {
            int white = (int) Math.round(ContrastCensus.position(whiteNits.getAsDouble()));
            int top = Math.max(covered.length(), white + 1);
            rows.add(new Row(white, top, white, 0, 0, ADDED_WEIGHT));
            covered.set(white, top);
        }
        int gap = covered.nextClearBit(Math.max(covered.nextSetBit(0), 0));
        while (gap < covered.length()) {
            int end = covered.nextSetBit(gap);
            rows.add(keeping(gap, end - gap, BANDS - 1, ADDED_WEIGHT));
            gap = covered.nextClearBit(end);
        }
        return rows;
    }

    /** The row that asks for a contrast to look as it does in the scene. */
    private Row keeping(int background, int size, int band, double weight) {
        double response = response(enhancement * NODE_DECADES * Math.abs(size), bandSensitivity(band, SCENE_NITS));
        return new Row(
                background + Math.min(size, 0), background + Math.max(size, 0), background, band, response, weight);
    }

    /** The problem in which each response is in proportion to its contrast, as it is under the present curve. */
    private static BudgetedLeastSquares linearised(List<Row> rows, double[] curve, int first, int count) {
        double[][] sensitivities = new double[BANDS][count + 1];
        for (int i = 0; i < BANDS; i++) {
            int band = i;
            Arrays.setAll(sensitivities[band], node -> bandSensitivity(band, Math.pow(10, curve[first + node])));
        }
        var problem = new BudgetedLeastSquares(count);
        for (Row row : rows) {
            double contrast = curve[row.to] - curve[row.from];
            double response = response(contrast, sensitivities[row.band][row.background - first]);
            double[] factors = new double[row.to - row.from];
            Arrays.fill(factors, contrast < FLAT_DECADES ? response : response / contrast);
            problem.addRow(row.from - first, factors, row.response, row.weight);
        }
        return problem;
    }

    private static double bandSensitivity(int band, double nits) {
        return sensitivity(FINEST_CYCLES_PER_DEGREE / (1 << band), nits);
    }

    /** The curve hangs from the display's white. */
    private double[] nodes(int first, double[] rises) {
        double[] nodes = new double[NODES];
        nodes[NODES - 1] = Math.log10(display.nits(1));
        for (int i = NODES - 2; i >= 0; i--) {
            nodes[i] = nodes[i + 1] - (i >= first && i < first + rises.length ? rises[i - first] : 0);
        }
        return nodes;
    }
}
