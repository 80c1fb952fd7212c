package org.duolux.viewer.internal;

import java.awt.Dimension;
import java.awt.FlowLayout;
import java.awt.geom.Point2D;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.Consumer;
import javax.swing.JCheckBox;
import javax.swing.JComboBox;
import javax.swing.JComponent;
import javax.swing.JLabel;
import javax.swing.JPanel;
import javax.swing.JSlider;
import javax.swing.KeyStroke;

/** The row of controls that make a {@link View}. */
final class ViewControls {
    /** The sliders move in halves of a stop and of a decade. */
    private static final double NOTCH = 0.5;

    private static final int EXPOSURE_NOTCHES = 24;
    private static final int LOWEST_WINDOW_NOTCH = -8;
    private static final int HIGHEST_WINDOW_NOTCH = 14;
    private static final int FIRST_WINDOW_NOTCH = 2;
    private static final int FIRST_SPAN_NOTCHES = 4;
    private static final int WIDEST_SPAN_NOTCHES = 12;
    private static final int SLIDER_PIXELS = 90;

    private final JPanel row = new JPanel(new FlowLayout(FlowLayout.LEFT));
    private final JComboBox<View.Mode> mode = new JComboBox<>(View.Mode.values());
    private final JComboBox<DisplayCurve> curve = new JComboBox<>(DisplayCurve.values());
    private final JSlider exposure = new JSlider(-EXPOSURE_NOTCHES, EXPOSURE_NOTCHES, 0);
    private final JLabel exposureLabel = new JLabel();
    private final JCheckBox glare = new JCheckBox("Glare");
    private final JCheckBox night = new JCheckBox("Night");
    private final JCheckBox explore = new JCheckBox("Window");
    private final JSlider low = new JSlider(LOWEST_WINDOW_NOTCH, HIGHEST_WINDOW_NOTCH, FIRST_WINDOW_NOTCH);
    private final JSlider span = new JSlider(1, WIDEST_SPAN_NOTCHES, FIRST_SPAN_NOTCHES);
    private final Consumer<View> listener;
    private Point2D centre = new Point2D.Double(0.5, 0.5);
    private double split = View.FIRST.split();

    ViewControls(Consumer<View> listener) {
        this.listener = listener;
        List<JComponent> parts = List.of(
                mode,
                curve,
                exposure,
                exposureLabel,
                glare,
                night,
                explore,
                new JLabel("from"),
                low,
                new JLabel("span"),
                span);
        for (JComponent part : parts) {
            part.setFocusable(false);
            row.add(part);
        }
        for (JSlider slider : List.of(exposure, low, span)) {
            slider.setPreferredSize(new Dimension(SLIDER_PIXELS, slider.getPreferredSize().height));
            slider.addChangeListener(event -> publish());
        }
        mode.addActionListener(event -> publish());
        curve.addActionListener(event -> publish());
        List.of(glare, night, explore).forEach(box -> box.addActionListener(event -> publish()));
        publish();
    }

    JComponent component() {
        return row;
    }

    /** The actions, by the names that {@link KeyStroke} gives their keys. */
    Map<String, Runnable> keys() {
        return Map.of(
                "V", () -> mode.setSelectedIndex((mode.getSelectedIndex() + 1) % mode.getItemCount()),
                "T", () -> curve.setSelectedIndex((curve.getSelectedIndex() + 1) % curve.getItemCount()),
                "UP", () -> exposure.setValue(exposure.getValue() + 1),
                "DOWN", () -> exposure.setValue(exposure.getValue() - 1),
                "0", () -> exposure.setValue(0),
                "G", () -> glare.doClick(0),
                "N", () -> night.doClick(0),
                "W", () -> explore.doClick(0),
                "PAGE_UP", () -> low.setValue(low.getValue() + 1),
                "PAGE_DOWN", () -> low.setValue(low.getValue() - 1));
    }

    /** Moves the exploration window, or else the split. */
    void dragTo(Point2D place) {
        if (explore.isSelected()) {
            centre = place;
        } else if (mode.getSelectedItem() == View.Mode.SPLIT) {
            split = place.getX();
        }
        publish();
    }

    private void publish() {
        double stops = NOTCH * exposure.getValue();
        double lowDecade = NOTCH * low.getValue();
        exposureLabel.setText(String.format(Locale.ROOT, "%+.1f EV", stops));
        var window = new View.Window(centre.getX(), centre.getY(), lowDecade, lowDecade + NOTCH * span.getValue());
        listener.accept(new View(
                mode.getItemAt(mode.getSelectedIndex()),
                curve.getItemAt(curve.getSelectedIndex()),
                stops,
                split,
                explore.isSelected() ? window : null,
                glare.isSelected(),
                night.isSelected()));
    }
}
