create table taiyo_sync_turn_v1 (
    entity     varchar(255) not null primary key,
    holder     varchar(36),
    beats      bigint not null,
    wanted     smallint not null,
    loaded_run varchar(8)
) engine = InnoDB character set utf8mb4 collate utf8mb4_bin;

create table taiyo_sync_queue_v1 (
    id         bigint not null auto_increment primary key,
    entity     varchar(255) not null,
    via        varchar(255),
    entity_id  varchar(1000) not null,
    queued_at  bigint not null,
    due_at     bigint not null,
    failure    varchar(1000),
    id_hash    bigint
) engine = InnoDB character set utf8mb4 collate utf8mb4_bin;

create index taiyo_sync_queue_v1_due on taiyo_sync_queue_v1 (entity, due_at, id);
create index taiyo_sync_queue_v1_hash on taiyo_sync_queue_v1 (id_hash);
