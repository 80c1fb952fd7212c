package org.duolux.format.internal.support.frame;

import org.duolux.format.internal.support.Lookups;

/** Lu'v' planes that may not have been made yet. One who reads each row once, downwards, has no need of them whole. */
public interface LuvSource {
    Geometry geometry();

    /** The whole planes, which are made at the first call. */
    Planes planes();

    /** The rows from {@code top} downwards. They last until the thread asks any source for rows or planes again. */
    LuvRows rowsFrom(int top);

    /** The fewest rows that repay a call of {@link #rowsFrom}. */
    int shortestRun();

    /** Planes that exist. Their rows last, and can be read in any order. */
    record Whole(Planes planes) implements LuvSource, LuvRows {
        @Override
        public Geometry geometry() {
            return planes.geometry();
        }

        @Override
        public LuvRows rowsFrom(int top) {
            return this;
        }

        @Override
        public int shortestRun() {
            return 1;
        }

        @Override
        public short[] samples(int plane, int y) {
            return planes.plane(plane);
        }

        @Override
        public int start(int plane, int y) {
            return y * planes.geometry().width(plane);
        }

        @Override
        public void lookUpLuma(float[] byCode, int x, int y, float[] out, int count) {
            Lookups.floats(byCode, planes.luma(), start(0, y) + x, out, count);
        }
    }
}
