package dev.treeroute.processor.check;

import dev.treeroute.processor.model.Call;
import dev.treeroute.processor.problem.Location;
import dev.treeroute.processor.problem.Problem;
import dev.treeroute.processor.problem.Tag;
import java.util.List;

/** What is wrong with a type, which may be declared anywhere. It is reported where the layout uses that type. */
record TypeFinding(Tag tag, String message, String fix) {
    Problem at(Call call) {
        return new Problem(tag, message, List.of(Location.of(call.owner().source(), call.line())), fix);
    }
}
