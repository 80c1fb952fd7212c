package org.duolux.viewer.internal;

import java.awt.BorderLayout;
import java.awt.Dimension;
import java.awt.Point;
import java.awt.Rectangle;
import java.awt.event.MouseAdapter;
import java.awt.event.MouseEvent;
import java.awt.event.WindowAdapter;
import java.awt.event.WindowEvent;
import java.awt.geom.Point2D;
import java.util.HashMap;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import javax.swing.BorderFactory;
import javax.swing.JButton;
import javax.swing.JComponent;
import javax.swing.JFrame;
import javax.swing.JLabel;
import javax.swing.JPanel;
import javax.swing.JSlider;
import javax.swing.KeyStroke;
import org.jspecify.annotations.Nullable;

/** The picture, the timeline, the controls and the status line. It is used on the event thread alone. */
final class ViewerWindow {
    /** The most of the screen's sides that the window takes at first. */
    private static final double SCREEN_SHARE = 0.85;

    private static final int GAP = 6;

    private final JFrame frame;
    private final Transport transport;
    private final PicturePanel panel;
    private final ViewControls controls;
    private final JButton play = new JButton("Pause");
    private final JSlider timeline;
    private final JLabel status = new JLabel(" ");
    private @Nullable Point pointer;

    /** Set while the timeline follows the player, so that its move is not taken for a seek. */
    private boolean following;

    ViewerWindow(Clip clip, Transport transport) {
        this.transport = transport;
        this.frame = new JFrame(clip.title() + " - Duolux");
        this.panel = new PicturePanel(clip.pixelAspect());
        this.controls = new ViewControls(transport::setView);
        this.timeline = new JSlider(0, (int) Math.max(clip.frames() - 1, 0), 0);
        layOut(clip);
        listen();
        bindKeys();
        setPlaying(transport.isPlaying());
        frame.setVisible(true);
    }

    /** Shows a picture, and gives back the one that it replaces. */
    Optional<Picture> present(Picture picture) {
        Optional<Picture> previous = panel.replace(picture);

        if (!timeline.getValueIsAdjusting() && !transport.isSeeking()) {
            following = true;
            timeline.setMaximum(Math.max(timeline.getMaximum(), (int) picture.index()));
            timeline.setValue((int) picture.index());
            following = false;
        }
        describe(picture);
        return previous;
    }

    void dispose() {
        frame.dispose();
    }

    private void layOut(Clip clip) {
        Rectangle screen = frame.getGraphicsConfiguration().getBounds();
        double width = clip.width() * clip.pixelAspect();
        double scale =
                Math.min(1, SCREEN_SHARE * Math.min(screen.width / width, screen.height / (double) clip.height()));
        panel.setPreferredSize(new Dimension((int) (scale * width), (int) (scale * clip.height())));
        play.setPreferredSize(play.getPreferredSize());
        play.setFocusable(false);
        timeline.setFocusable(false);
        var below = new JPanel(new BorderLayout(GAP, 0));
        below.setBorder(BorderFactory.createEmptyBorder(0, GAP, GAP, GAP));
        below.add(controls.component(), BorderLayout.NORTH);
        below.add(play, BorderLayout.WEST);
        below.add(timeline, BorderLayout.CENTER);
        below.add(status, BorderLayout.SOUTH);
        frame.add(panel, BorderLayout.CENTER);
        frame.add(below, BorderLayout.SOUTH);
        frame.pack();
    }

    private void listen() {
        play.addActionListener(event -> setPlaying(!transport.isPlaying()));
        timeline.addChangeListener(event -> {
            if (!following) {
                transport.seek(timeline.getValue());
            }
        });
        frame.addWindowListener(new WindowAdapter() {
            @Override
            public void windowClosing(WindowEvent event) {
                transport.close();
            }
        });
        var mouse = new MouseAdapter() {
            @Override
            public void mousePressed(MouseEvent event) {
                mouseDragged(event);
            }

            @Override
            public void mouseDragged(MouseEvent event) {
                panel.place(event.getPoint()).ifPresent(controls::dragTo);
                mouseMoved(event);
            }

            @Override
            public void mouseMoved(MouseEvent event) {
                pointAt(event.getPoint());
            }

            @Override
            public void mouseExited(MouseEvent event) {
                pointAt(null);
            }
        };
        panel.addMouseListener(mouse);
        panel.addMouseMotionListener(mouse);
    }

    private void bindKeys() {
        Map<String, Runnable> keys = new HashMap<>(controls.keys());
        keys.put("SPACE", () -> setPlaying(!transport.isPlaying()));
        keys.put("LEFT", () -> step(-1));
        keys.put("RIGHT", () -> step(1));
        keys.put("HOME", () -> timeline.setValue(0));
        keys.put("END", () -> timeline.setValue(timeline.getMaximum()));
        keys.put("Q", transport::close);
        keys.put("ESCAPE", transport::close);
        keys.forEach((key, action) -> frame.getRootPane()
                .registerKeyboardAction(
                        event -> action.run(), KeyStroke.getKeyStroke(key), JComponent.WHEN_IN_FOCUSED_WINDOW));
    }

    private void setPlaying(boolean playing) {
        transport.setPlaying(playing);
        play.setText(playing ? "Pause" : "Play");
    }

    /** The timeline moves at once, so that steps add up while the player is still seeking. */
    private void step(int frames) {
        int target = timeline.getValue() + frames;
        setPlaying(false);
        timeline.setValue(target);
        transport.seek(target);
    }

    private void pointAt(@Nullable Point point) {
        pointer = point;
        panel.picture().ifPresent(this::describe);
    }

    private void describe(Picture picture) {
        String probe = Optional.ofNullable(pointer)
                .flatMap(panel::place)
                .map(place -> probe(picture, place))
                .orElse("");
        status.setText(String.format(
                Locale.ROOT,
                "frame %d    %.3f s    %s    %s",
                picture.index(),
                picture.time().toMillis() / 1e3,
                probe,
                picture.notice()));
    }

    private static String probe(Picture picture, Point2D place) {
        int width = picture.image().getWidth();
        int x = (int) (place.getX() * width);
        int y = (int) (place.getY() * picture.image().getHeight());
        return "(" + x + ", " + y + "): " + Overlays.nits(picture.nits()[y * width + x]);
    }
}
