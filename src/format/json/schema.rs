//! Generates the schemas from the wire types. Only a test does so; the library carries the committed files.

use std::borrow::Cow;

use schemars::generate::SchemaSettings;
use schemars::{JsonSchema, Schema, SchemaGenerator, json_schema};

use super::value::{List, Number, NumberOr, Object, Raw, Word, words};
use super::{job, plan, write};
use crate::job::Named;

/// Implements `JsonSchema` for a type whose schema is written in place.
macro_rules! inline_schema {
    ([$($generics:tt)*] $type:ty, |$generator:pat_param| $schema:expr) => {
        impl<$($generics)*> JsonSchema for $type {
            fn inline_schema() -> bool {
                true
            }

            fn schema_name() -> Cow<'static, str> {
                std::any::type_name::<Self>().into()
            }

            fn json_schema($generator: &mut SchemaGenerator) -> Schema {
                $schema
            }
        }
    };
}

inline_schema!([] Number, |_| json_schema!({"type": "number"}));

inline_schema!([T: JsonSchema] NumberOr<T>, |generator| {
    json_schema!({"anyOf": [{"type": "number"}, generator.subschema_for::<T>()]})
});

inline_schema!([T: Named] Word<T>, |_| json_schema!({"type": "string", "enum": words::<T>()}));

inline_schema!([T: JsonSchema] Object<T>, |generator| generator.subschema_for::<T>());

inline_schema!([T: JsonSchema, const MOST: usize] List<T, MOST>, |generator| {
    json_schema!({"type": "array", "items": generator.subschema_for::<T>()})
});

inline_schema!([] Raw<'_>, |_| json_schema!({}));

fn schema<T: JsonSchema>() -> String {
    write::document(&SchemaSettings::draft2020_12().into_generator().into_root_schema_for::<T>(), usize::MAX)
}

#[test]
fn the_committed_schemas_are_current() {
    let schemas = [
        ("job", schema::<job::Job>(), super::job_schema()),
        ("plan", schema::<plan::Plan>(), super::plan_schema()),
    ];
    for (name, generated, committed) in schemas {
        let path = format!("{}/schemas/{name}.schema.json", env!("CARGO_MANIFEST_DIR"));
        if std::env::var_os("EDGECUT_UPDATE").is_some() {
            std::fs::write(path, generated).unwrap();
        } else {
            assert!(
                committed.lines().eq(generated.lines()),
                "{path} is stale: run this test with EDGECUT_UPDATE=1"
            );
        }
    }
}
