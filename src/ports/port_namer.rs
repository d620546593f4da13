//! Tells identical devices apart by a number that each keeps for as long as it stays plugged in.

use super::SystemPort;

/// `plain`, or else the first of `plain #2`, `plain #3` and so on that is not taken.
pub fn free_name(plain: &str, is_taken: impl Fn(&str) -> bool) -> String {
    let mut names = std::iter::once(plain.to_owned()).chain((2..).map(|twin| format!("{plain} #{twin}")));
    names.find(|name| !is_taken(name)).unwrap_or_default()
}

/// The ports of one direction, as they were last listed.
#[derive(Default)]
pub struct PortNamer(Vec<SystemPort>);

impl PortNamer {
    /// Makes the names of a new list distinct.
    pub fn name(&mut self, mut ports: Vec<SystemPort>) -> Vec<SystemPort> {
        let mut known = std::mem::take(&mut self.0);
        let mut kept_name = |port: &SystemPort| {
            let same = known.iter().position(|old| old.address == port.address && old.long_name == port.long_name)?;
            Some(known.remove(same).name)
        };
        let mut names: Vec<Option<String>> = ports.iter().map(&mut kept_name).collect();
        for (index, port) in ports.iter_mut().enumerate() {
            port.name = match names[index].clone() {
                Some(name) => name,
                None => free_name(&port.name, |name| names.iter().flatten().any(|taken| taken == name)),
            };
            names[index] = Some(port.name.clone());
        }
        self.0 = ports.clone();
        ports
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_twin_keeps_its_name_when_the_other_leaves_and_the_other_gets_its_own_back() {
        let mut namer = PortNamer::default();
        let mut names = |addresses: &[u8]| {
            let port = |address: &u8| SystemPort {
                name: "Keys".to_owned(),
                long_name: format!("Keys {address}"),
                address: address.to_string(),
            };
            namer.name(addresses.iter().map(port).collect()).into_iter().map(|port| port.name).collect::<Vec<_>>()
        };
        assert_eq!(names(&[20, 24]), ["Keys", "Keys #2"]);
        assert_eq!(names(&[24]), ["Keys #2"]);
        assert_eq!(names(&[24, 28]), ["Keys #2", "Keys"]);
        assert_eq!(names(&[16, 24, 28]), ["Keys #3", "Keys #2", "Keys"]);
    }
}
