package dev.treeroute.codecs;

import dev.treeroute.internal.http.HttpSyntax;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import tools.jackson.databind.BeanDescription;
import tools.jackson.databind.DatabindException;
import tools.jackson.databind.DeserializationConfig;
import tools.jackson.databind.DeserializationContext;
import tools.jackson.databind.deser.BeanDeserializerBuilder;
import tools.jackson.databind.deser.SettableBeanProperty;
import tools.jackson.databind.deser.ValueDeserializerModifier;
import tools.jackson.databind.deser.ValueInstantiator;
import tools.jackson.databind.deser.bean.PropertyValueBuffer;

/** Names the field that was left out, where a constructor has tripped over its null, as {@code name.strip()} does. */
final class MissingArguments extends ValueDeserializerModifier {
    private static final long serialVersionUID = 1;

    @Override
    public BeanDeserializerBuilder updateBuilder(
            DeserializationConfig config, BeanDescription.Supplier bean, BeanDeserializerBuilder builder) {
        if (builder.getValueInstantiator() != null
                && builder.getValueInstantiator().canCreateFromObjectWith()) {
            builder.setValueInstantiator(new Naming(builder.getValueInstantiator()));
        }
        return builder;
    }

    private static final class Naming extends ValueInstantiator.Delegating {
        private static final long serialVersionUID = 1;

        Naming(ValueInstantiator delegate) {
            super(delegate);
        }

        @Override
        public ValueInstantiator createContextual(DeserializationContext context, BeanDescription.Supplier bean) {
            return new Naming(delegate().createContextual(context, bean));
        }

        @Override
        public Object createFromObjectWith(
                DeserializationContext context, SettableBeanProperty[] properties, PropertyValueBuffer buffer) {
            Object[] arguments = buffer.getParameters(context, properties);
            try {
                return delegate().createFromObjectWith(context, arguments);
            } catch (DatabindException e) {
                if (!(e.getCause() instanceof NullPointerException tripped)) {
                    throw e;
                }
                List<SettableBeanProperty> absent = Stream.of(properties)
                        .filter(each -> arguments[each.getCreatorIndex()] == null)
                        .toList();
                List<SettableBeanProperty> named = absent.stream()
                        .filter(each -> names(tripped, each.getName()))
                        .toList();
                List<SettableBeanProperty> blamed = named.isEmpty() ? absent : named;
                if (blamed.isEmpty()) {
                    throw e;
                } else if (blamed.size() > 1) {
                    throw new WordedMismatch(
                            context.getParser(),
                            "lacks one of "
                                    + blamed.stream()
                                            .map(each -> HttpSyntax.quote(each.getName()))
                                            .collect(Collectors.joining(", ")));
                }
                throw new WordedMismatch(context.getParser(), "is required")
                        .prependPath(getValueClass(), blamed.get(0).getName());
            }
        }

        /** As {@code requireNonNull(name, "name")}, Lombok and the JVM's own message do. */
        private static boolean names(NullPointerException tripped, String name) {
            String message = String.valueOf(tripped.getMessage());
            return message.equals(name)
                    || message.startsWith(name + " ")
                    || message.contains("\"" + name + "\" is null");
        }
    }
}
