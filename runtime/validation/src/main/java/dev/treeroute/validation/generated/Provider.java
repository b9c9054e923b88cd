package dev.treeroute.validation.generated;

import dev.treeroute.Attribute;
import dev.treeroute.Request;
import jakarta.validation.Validation;
import jakarta.validation.Validator;
import jakarta.validation.ValidatorFactory;
import jakarta.validation.valueextraction.ExtractedValue;
import jakarta.validation.valueextraction.UnwrapByDefault;
import jakarta.validation.valueextraction.ValueExtractor;
import java.util.Locale;
import java.util.Optional;
import org.hibernate.validator.HibernateValidator;

/** Sets a Jakarta Validation provider up for requests. */
public final class Provider {
    /** The validator that a filter has put in place of the default. */
    public static final Attribute<Validator> CHOSEN = Attribute.named("validator");

    private Provider() {}

    /** The factory's validator, safe for clients' text, and with constraints on an {@code Optional} meaning its value. */
    public static Validator validatorOf(ValidatorFactory factory) {
        return factory.usingContext()
                .messageInterpolator(new SafeMessages(factory.getMessageInterpolator()))
                .addValueExtractor(new OptionalValue())
                .getValidator();
    }

    static Validator validatorFor(Request request) {
        return request.attribute(CHOSEN).orElseGet(() -> Default.VALIDATOR);
    }

    /** Built on first use, so that an application pays for no validator at launch. */
    private static final class Default {
        static final Validator VALIDATOR = validatorOf(Validation.byProvider(HibernateValidator.class)
                .configure()
                // As the messages of binding, which stand in the same list, and whatever the server's own locale.
                .defaultLocale(Locale.ENGLISH)
                .buildValidatorFactory());
    }

    /** The standard has this for {@code OptionalInt}, but lets {@code @Email Optional<String>} fail at run time. */
    @UnwrapByDefault
    private static final class OptionalValue implements ValueExtractor<Optional<@ExtractedValue ?>> {
        @Override
        public void extractValues(Optional<?> optional, ValueReceiver receiver) {
            receiver.value(null, optional.orElse(null));
        }
    }
}
