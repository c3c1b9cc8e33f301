package org.tickwatt.settings;

/** Bad input from the user. The message names the place, the cause and, where there is one, the cure. */
public final class InputException extends RuntimeException {
    private static final long serialVersionUID = 1;

    /** An error that the command line shows as it is, with exit status 2. */
    public InputException(String message) {
        super(message);
    }

    /** The same, keeping the underlying failure for programs that want it. */
    public InputException(String message, Throwable cause) {
        super(message, cause);
    }
}
