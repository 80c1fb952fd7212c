package org.duolux.format.internal.payload;

/** HDR data that cannot be used. It carries the cause alone; the reader adds the file and the frame. */
public final class BadPayloadException extends Exception {
    private static final long serialVersionUID = 1L;

    private final String reason;

    public BadPayloadException(String reason) {
        super(reason);
        this.reason = reason;
    }

    /** Refuses a field whose value lies outside {@code low..high}. */
    public static int checkRange(String field, int value, int low, int high) throws BadPayloadException {
        if (value < low || value > high) {
            throw new BadPayloadException(
                    "the HDR data is malformed: " + field + " is " + value + ", not " + low + " to " + high);
        }
        return value;
    }

    public String reason() {
        return reason;
    }
}
