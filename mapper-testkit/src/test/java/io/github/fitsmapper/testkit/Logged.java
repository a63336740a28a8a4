package io.github.fitsmapper.testkit;

import java.io.ByteArrayOutputStream;
import java.nio.charset.Charset;
import java.util.logging.Logger;
import java.util.logging.SimpleFormatter;
import java.util.logging.StreamHandler;

/** Catches what the library and the kit log. */
final class Logged {
    private Logged() {}

    static String during(Runnable action) {
        ByteArrayOutputStream said = new ByteArrayOutputStream();
        StreamHandler handler = new StreamHandler(said, new SimpleFormatter());
        Logger logger = Logger.getLogger("io.github.fitsmapper");
        logger.addHandler(handler);
        try {
            action.run();
        } finally {
            logger.removeHandler(handler);
            handler.close();
        }
        return said.toString(Charset.defaultCharset());
    }
}
