package dev.treeroute.codecs;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.annotation.JsonTypeInfo;
import dev.treeroute.Response;
import dev.treeroute.TypeRef;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.junit.jupiter.api.Test;

class TypeIdsTest {
    @JsonTypeInfo(use = JsonTypeInfo.Id.SIMPLE_NAME)
    sealed interface Pet {}

    record Cat(int lives) implements Pet {}

    @Test
    void theItemsOfAListOrMapCanBeReadBack() {
        List<Pet> list = Arrays.asList(null, new Cat(9));
        Map<String, Pet> map = Map.of("tom", new Cat(9));

        assertThat(Response.json(list).text()).isEqualTo("[null,{\"@type\":\"Cat\",\"lives\":9}]");
        assertThat(Response.json(list).json(new TypeRef<List<Pet>>() {})).isEqualTo(list);
        assertThat(Response.json(map).json(new TypeRef<Map<String, Pet>>() {})).isEqualTo(map);
    }

    record Page<T>(T first, List<? extends T> items, Optional<T> next, Map<String, T> named) {}

    record Home(
            Pet pet,
            Object any,
            @JsonTypeInfo(use = JsonTypeInfo.Id.NONE) Cat bare,
            Page<Pet> page) {}

    @Test
    void whatATypeVariableHoldsCanBeReadBack() {
        Cat cat = new Cat(9);
        List<List<Page<Pet>>> pages =
                List.of(List.of(new Page<>(cat, List.of(cat), Optional.of(cat), Map.of("a", cat))));

        assertThat(Response.json(pages).json(new TypeRef<List<List<Page<Pet>>>>() {}))
                .isEqualTo(pages);
    }

    @Test
    void aDeclaredTypeThatJacksonSeesDecides() {
        Cat cat = new Cat(9);

        assertThat(Response.json(new Home(cat, cat, cat, new Page<>(cat, List.of(), Optional.empty(), Map.of())))
                        .text())
                .startsWith("""
                        {"pet":{"@type":"Cat","lives":9},"any":{"lives":9},"bare":{"lives":9},\
                        "page":{"first":{"@type":"Cat","lives":9},""");
    }
}
