package org.duolux.viewer.internal;

import java.awt.Color;
import java.awt.Graphics;
import java.awt.Graphics2D;
import java.awt.Point;
import java.awt.Rectangle;
import java.awt.RenderingHints;
import java.awt.geom.Point2D;
import java.util.Optional;
import javax.swing.JComponent;
import org.jspecify.annotations.Nullable;

/** Shows a {@link Picture} as large as fits, in its true shape. */
@SuppressWarnings("serial") // It is never serialised.
final class PicturePanel extends JComponent {
    private final double pixelAspect;
    private @Nullable Picture picture;

    PicturePanel(double pixelAspect) {
        this.pixelAspect = pixelAspect;
        setOpaque(true);
    }

    /** Gives back the picture that this one replaces. */
    Optional<Picture> replace(Picture next) {
        Optional<Picture> previous = picture();
        picture = next;
        repaint();
        return previous;
    }

    Optional<Picture> picture() {
        return Optional.ofNullable(picture);
    }

    /** A point of this panel as fractions of the picture's sides, if it lies on the picture. */
    Optional<Point2D> place(Point point) {
        return picture()
                .map(this::area)
                .filter(area -> area.contains(point))
                .map(area -> new Point2D.Double(
                        (point.x + 0.5 - area.x) / area.width, (point.y + 0.5 - area.y) / area.height));
    }

    private Rectangle area(Picture shown) {
        double aspect = pixelAspect * shown.image().getWidth() / shown.image().getHeight();
        int width = (int) Math.min(getWidth(), Math.round(getHeight() * aspect));
        int height = (int) Math.min(getHeight(), Math.round(getWidth() / aspect));
        return new Rectangle((getWidth() - width) / 2, (getHeight() - height) / 2, width, height);
    }

    @Override
    protected void paintComponent(Graphics graphics) {
        Rectangle area = picture == null ? new Rectangle() : area(picture);
        if (!area.getSize().equals(getSize())) {
            graphics.setColor(Color.BLACK);
            graphics.fillRect(0, 0, getWidth(), getHeight());
        }
        if (picture != null) {
            var inside = (Graphics2D) graphics.create(area.x, area.y, area.width, area.height);
            inside.setRenderingHint(RenderingHints.KEY_INTERPOLATION, RenderingHints.VALUE_INTERPOLATION_BILINEAR);
            inside.drawImage(picture.image(), 0, 0, area.width, area.height, null);
            Overlays.draw(inside, picture.view(), area.width, area.height);
            inside.dispose();
        }
    }
}
