import io.github.fitsmapper.FitsException;
import io.github.fitsmapper.internal.syntax.PhysicalUnit;
import io.github.fitsmapper.value.Card;
import io.github.fitsmapper.value.Header;
import io.github.fitsmapper.wcs.TimeFrame;
import io.github.fitsmapper.wcs.Wcs;
import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStreamReader;
import java.nio.charset.StandardCharsets;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Collectors;

/**
 * Answers probe.py, one line for each line. A request has four fields between tabs, and then three more for each card.
 * The answer is some words, or "!" and the refusal.
 *
 * <ul>
 *   <li>toWorld, toPixel or refusal; the letter of an alternate description; the columns; the points
 *   <li>toInstant or toTime; the number of a column, or 0; nothing; the times or the instants
 *   <li>factor; a unit; another unit; nothing
 * </ul>
 */
public final class Probe {
    private Probe() {}

    public static void main(String[] args) throws IOException {
        BufferedReader in = new BufferedReader(new InputStreamReader(System.in, StandardCharsets.UTF_8));
        for (String line = in.readLine(); line != null; line = in.readLine()) {
            try {
                System.out.println(answer(line.split("\t", -1)));
            } catch (FitsException e) {
                System.out.println("!" + e.getMessage());
            }
        }
    }

    private static String answer(String[] request) {
        return switch (request[0]) {
            case "factor" -> Double.toString(PhysicalUnit.factor(request[1], request[2]).orElse(Double.NaN));
            case "toInstant", "toTime" -> times(request);
            default -> coordinates(request);
        };
    }

    private static String times(String[] request) {
        int column = Integer.parseInt(request[1]);
        TimeFrame frame = column == 0 ? TimeFrame.from(header(request)) : TimeFrame.from(header(request), column);
        return Arrays.stream(request[3].split(";"))
                .map(value -> request[0].equals("toTime")
                        ? Double.toString(frame.toTime(Instant.parse(value + "Z")))
                        : frame.toInstant(Double.parseDouble(value)).toString().replace("Z", ""))
                .collect(Collectors.joining(" "));
    }

    private static String coordinates(String[] request) {
        Wcs wcs = Wcs.from(header(request)).orElseThrow();
        if (!request[1].isBlank()) {
            wcs = wcs.alternate(request[1].charAt(0));
        }
        if (!request[2].isEmpty()) {
            wcs = wcs.columns(request[2].split(","));
        }
        if (request[0].equals("refusal")) {
            for (int axis = 1; axis <= wcs.axes(); axis++) {
                if (wcs.refusal(axis).isPresent()) {
                    return "!" + wcs.refusal(axis).get();
                }
            }
            return request[3].replace(',', ' ');
        }
        double[][] points = Arrays.stream(request[3].split(";"))
                .map(point -> Arrays.stream(point.split(",")).mapToDouble(Double::parseDouble).toArray())
                .toArray(double[][]::new);
        return Arrays.stream(request[0].equals("toWorld") ? wcs.toWorld(points) : wcs.toPixel(points))
                .flatMapToDouble(Arrays::stream)
                .mapToObj(Double::toString)
                .collect(Collectors.joining(" "));
    }

    private static Header header(String[] request) {
        List<Card> cards = new ArrayList<>();
        for (int at = 4; at < request.length; at += 3) {
            cards.add(request[at + 1].equals("str") ? Card.of(request[at], request[at + 2]) : Card.number(request[at], request[at + 2]));
        }
        return Header.of(cards);
    }
}
