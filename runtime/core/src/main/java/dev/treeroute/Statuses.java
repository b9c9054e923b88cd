package dev.treeroute;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;

/** Reads {@link Status} from the class of a result or an exception, once for each class. */
final class Statuses {
    /** Stands for the status of a class that has none. */
    static final int NONE = 0;

    private static final ClassValue<Integer> DECLARED = new ClassValue<>() {
        /** The nearest supertype counts, and a superclass before an interface. The processor looks in the same order. */
        @Override
        protected Integer computeValue(Class<?> type) {
            List<Class<?>> lineage = new ArrayList<>(List.of(type));
            for (int i = 0; i < lineage.size(); i++) {
                Class<?> each = lineage.get(i);
                if (!each.getName().startsWith("java.")) {
                    Status status = each.getDeclaredAnnotation(Status.class);
                    if (status != null) {
                        return status.value();
                    }
                    if (each.getSuperclass() != null) {
                        lineage.add(each.getSuperclass());
                    }
                    Collections.addAll(lineage, each.getInterfaces());
                }
            }
            return NONE;
        }
    };

    private Statuses() {}

    static int of(Object value) {
        return DECLARED.get(value.getClass());
    }
}
