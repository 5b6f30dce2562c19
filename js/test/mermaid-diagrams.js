// Diagrams of each kind that Mermaid hands to a layout plug-in.

export const DIAGRAMS = {
  flowchart: `flowchart TD
    order([Order]) --> stock{In stock?}
    stock -->|yes| pack[Pack]
    stock -->|no| buy[(Supplier)]
    buy --> stock
    subgraph depot [Depot]
      pack --> weigh[/Weigh/] --> stamp((Stamp))
      weigh -->|too heavy| pack
      subgraph yard [Yard]
        direction LR
        van[Van] --> gate{{Gate}}
      end
      stamp --> yard
    end
    order --> bill[Bill] --> paid{Paid?}
    paid -->|no| paid
    paid -->|yes| stamp
    bill -.-> archive[Archive]
    depot ==> archive`,
  state: `stateDiagram-v2
    [*] --> Idle
    Idle --> Brewing: start
    state Brewing {
      [*] --> Heating
      Heating --> Pouring: hot
      Pouring --> [*]
      --
      [*] --> Dark
      Dark --> Lit: tick
      Lit --> Dark: tock
    }
    Brewing --> Brewing: refill
    state enough <<choice>>
    Brewing --> enough
    enough --> Idle: more
    state split <<fork>>
    enough --> split: done
    split --> Rinsing
    split --> Cooling
    Rinsing --> [*]
    Cooling --> [*]
    note right of Idle: Waits for a cup`,
  class: `classDiagram
    namespace Kitchen {
      class Vessel {
        +int volume
        +fill()
      }
      class Teapot
      class Cup
    }
    Vessel <|-- Teapot
    Vessel <|-- Cup
    Tray "1" o-- "0..6" Cup : carries
    Tray "1" *-- "1" Teapot
    Guest "*" --> "1" Cup : drinks from
    Guest ..> Tray
    Guest "1" --> "*" Guest : invites
    Pourable <|.. Teapot
    note for Tray "Made of oak"`,
  er: `erDiagram
    GARDENER ||--o{ BED : tends
    GARDENER }|..|{ TOOL : borrows
    BED ||--|{ PLANTING : holds
    VARIETY ||--o{ PLANTING : "is sown as"
    GARDENER |o--o{ PLANTING : records
    SHED ||--o{ TOOL : stores
    SHED ||--o{ VARIETY : keeps
    VARIETY |o--o{ VARIETY : "is bred from"
    PLANTING {
      date sown
      int rows
    }`,
};
