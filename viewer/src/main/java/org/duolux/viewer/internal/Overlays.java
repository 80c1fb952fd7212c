package org.duolux.viewer.internal;

import java.awt.Color;
import java.awt.FontMetrics;
import java.awt.Graphics2D;
import java.awt.Rectangle;
import java.awt.RenderingHints;
import java.math.BigDecimal;
import java.math.MathContext;

/** What is drawn over the picture: the split's divider, the exploration window's frame and the false-colour legend. */
final class Overlays {
    private static final Color SHADE = new Color(0, 0, 0, 190);
    private static final int MARGIN = 8;
    private static final int LEGEND_DECADE_PIXELS = 32;
    private static final int LEGEND_BAR_PIXELS = 16;
    private static final int LEGEND_WIDTH = 124;

    private Overlays() {}

    /** The origin of {@code graphics} is the picture's corner. */
    static void draw(Graphics2D graphics, View view, int width, int height) {
        graphics.setRenderingHint(RenderingHints.KEY_TEXT_ANTIALIASING, RenderingHints.VALUE_TEXT_ANTIALIAS_ON);
        graphics.setColor(Color.WHITE);
        if (view.mode() == View.Mode.SPLIT) {
            int x = (int) (view.split() * width);
            graphics.drawLine(x, 0, x, height - 1);
            label(graphics, "SDR", x - 2 * MARGIN - graphics.getFontMetrics().stringWidth("SDR"), MARGIN);
            label(graphics, "HDR", x + MARGIN, MARGIN);
        }
        View.Window window = view.window();
        if (window != null) {
            Rectangle bounds = window.bounds(width, height);
            graphics.draw(bounds);
            String range = nits(Math.pow(10, window.lowDecade())) + " to " + nits(Math.pow(10, window.highDecade()));
            label(graphics, range, bounds.x + 1, bounds.y + 1);
        }
        if (view.mode() == View.Mode.FALSE_COLOUR) {
            legend(graphics, width - LEGEND_WIDTH - MARGIN);
        }
    }

    /** A luminance to three figures, with its unit. */
    static String nits(double nits) {
        return new BigDecimal(Math.max(nits, 0))
                        .round(new MathContext(3))
                        .stripTrailingZeros()
                        .toPlainString()
                + " cd/m²";
    }

    private static void legend(Graphics2D graphics, int left) {
        int length = FalseColour.DECADES * LEGEND_DECADE_PIXELS;
        int bottom = 3 * MARGIN + length;
        graphics.setColor(SHADE);
        graphics.fillRect(left, MARGIN, LEGEND_WIDTH, length + 4 * MARGIN);
        for (int up = 0; up <= length; up++) {
            double nits = Math.pow(10, FalseColour.LOWEST_DECADE + (double) up / LEGEND_DECADE_PIXELS);
            graphics.setColor(new Color(FalseColour.rgb(nits)));
            graphics.fillRect(left + MARGIN, bottom - up, LEGEND_BAR_PIXELS, 1);
            if (up % LEGEND_DECADE_PIXELS == 0) {
                graphics.setColor(Color.WHITE);
                graphics.drawString(nits(nits), left + 2 * MARGIN + LEGEND_BAR_PIXELS, bottom - up + MARGIN / 2);
            }
        }
    }

    private static void label(Graphics2D graphics, String text, int left, int top) {
        FontMetrics font = graphics.getFontMetrics();
        graphics.setColor(SHADE);
        graphics.fillRect(left, top, font.stringWidth(text) + MARGIN, font.getHeight() + MARGIN / 2);
        graphics.setColor(Color.WHITE);
        graphics.drawString(text, left + MARGIN / 2, top + MARGIN / 4 + font.getAscent());
    }
}
