package dev.treeroute.validation;

import dev.treeroute.Filter;
import dev.treeroute.Next;
import dev.treeroute.NonBlocking;
import dev.treeroute.Request;
import dev.treeroute.Response;
import dev.treeroute.validation.generated.Provider;
import jakarta.validation.Validator;
import jakarta.validation.ValidatorFactory;

/**
 * Replaces the default validator, as for constraints whose validators need services.
 *
 * <pre>
 * Endpoint app = Validators.using(factory).then(AppRouter.create());
 * </pre>
 */
public final class Validators {
    private Validators() {}

    /** A filter under which arguments are checked by a validator of this factory. */
    public static Filter using(ValidatorFactory factory) {
        return new Choice(Provider.validatorOf(factory));
    }

    @NonBlocking
    private record Choice(Validator validator) implements Filter {
        @Override
        public Response handle(Request request, Next next) {
            request.setAttribute(Provider.CHOSEN, validator);
            return next.handle(request);
        }
    }
}
