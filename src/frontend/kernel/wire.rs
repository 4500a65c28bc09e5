//! Jupyter's messages, version 5.3, and their signatures.

use bytes::Bytes;
use hmac::{Hmac, Mac};
use serde_json::{Value as Json, json};
use sha2::Sha256;
use zeromq::ZmqMessage;

pub const VERSION: &str = "5.3";
const DELIMITER: &[u8] = b"<IDS|MSG>";

#[derive(Clone, Default)]
pub struct Request {
    pub identities: Vec<Bytes>,
    pub header: Json,
    pub content: Json,
}

impl Request {
    pub fn kind(&self) -> &str {
        self.header["msg_type"].as_str().unwrap_or_default()
    }
}

pub struct Wire {
    /// `None` for an empty key, with which nothing is signed.
    key: Option<Hmac<Sha256>>,
    session: String,
}

fn fresh_id() -> String {
    format!("{:032x}", fastrand::u128(..))
}

impl Wire {
    pub fn new(key: &str) -> Self {
        Self {
            key: Hmac::new_from_slice(key.as_bytes()).ok().filter(|_| !key.is_empty()),
            session: fresh_id(),
        }
    }

    fn digest(&self, parts: &[Bytes]) -> Option<Hmac<Sha256>> {
        self.key.clone().map(|key| parts.iter().fold(key, Mac::chain_update))
    }

    /// `None` unless it is well formed and rightly signed.
    pub fn decode(&self, message: ZmqMessage) -> Option<Request> {
        let frames = message.into_vec();
        let (identities, rest) =
            frames.split_at(frames.iter().position(|frame| frame == DELIMITER)?);
        let (signature, parts) = (rest.get(1)?, rest.get(2..6)?);
        if let Some(digest) = self.digest(parts) {
            digest.verify_slice(&hex::decode(signature).ok()?).ok()?;
        }
        Some(Request {
            identities: identities.to_vec(),
            header: serde_json::from_slice(&parts[0]).ok()?,
            content: serde_json::from_slice(&parts[3]).ok()?,
        })
    }

    pub fn encode(
        &self,
        route: &[Bytes],
        parent: &Request,
        kind: &str,
        content: &Json,
    ) -> ZmqMessage {
        let date = humantime::format_rfc3339_micros(std::time::SystemTime::now()).to_string();
        let header = json!({
            "msg_id": fresh_id(),
            "session": self.session,
            "username": "gbsh",
            "date": date,
            "msg_type": kind,
            "version": VERSION,
        });
        let parts = [&header, &parent.header, &json!({}), content]
            .map(|part| Bytes::from(part.to_string()));
        let signature = self
            .digest(&parts)
            .map_or(String::new(), |digest| hex::encode(digest.finalize().into_bytes()));
        let mut message = ZmqMessage::from(DELIMITER.to_vec());
        route.iter().rev().for_each(|identity| message.push_front(identity.clone()));
        [signature.into()].into_iter().chain(parts).for_each(|frame| message.push_back(frame));
        message
    }
}
